import { UnitOfWork } from "@mikro-orm/core";
import { wrapClassMethod, wrapMethod, type Install } from "./extension";
import { isOwningSide } from "./keys";
import type { ChangeSet } from "./orm-model";
import { beforeWriting, type WriteOptions } from "./persister";

export const withHeirs = new WeakSet<object>();

/**
 * MikroORM deletes the loaded rows that a delete cascades to before their parent, which fires other
 * triggers than the cascade does. This puts them last, where they find their rows gone.
 */
export const lateCascades: Install = (_, has) => {
  wrapClassMethod(UnitOfWork, "remove", noteRemoval);
  return beforeWriting((persister, em) => {
    const unitOfWork = em.getUnitOfWork(false);
    const waiting = new WeakMap<object, ChangeSet[][]>();

    wrapMethod(persister, "executeDeletes", async (remove, ...args: DeleteArgs) => {
      const [changeSets, options, isGrouped] = args;
      const all = (unitOfWork.getChangeSets() as unknown as ChangeSet[]).filter(isDelete);
      if (isGrouped || options.isCascaded || !changeSets.every(isDelete)) return remove(...args);
      // The first change set stands for its flush.
      const postponed = waiting.get(all[0]!) ?? [];
      waiting.set(all[0]!, postponed);
      // An entity leaves the remove stack once its turn has passed.
      const left = new Set<unknown>(
        all.map(({ entity }) => entity).filter((at) => unitOfWork.getRemoveStack().has(at)),
      );

      const isLate = (at: ChangeSet): boolean => has(at.meta) && isCascaded(at, left);
      // A foreign key does not reach the rows of tables that inherit, which a DELETE would.
      const own = changeSets.filter(
        ({ meta, entity }) =>
          !withHeirs.has(meta.class) || !reached.has(entity) || removed.has(entity),
      );
      const [late, now] = [own.filter(isLate), own.filter((at) => !isLate(at))];
      if (now.length > 0) await remove(now, options);
      const due = late.filter(
        ({ meta, entity }) => !withHeirs.has(meta.class) || removed.has(entity),
      );
      if (due.length > 0) postponed.push(due);

      if (left.size > changeSets.length) return;
      const again = Reflect.get(persister, "executeDeletes") as typeof remove;
      for (const group of postponed) await again(group, { ...options, isCascaded: true });
    });
  });
};

/** Those that the program has removed itself. */
const removed = new WeakSet<object>();
/** Those that the removal of another has cascaded to. */
const reached = new WeakSet<object>();

function noteRemoval(_: UnitOfWork, remove: (...args: unknown[]) => void, ...args: object[]): void {
  const [entity, cascadedFrom] = args;
  (cascadedFrom ? reached : removed).add(entity!);
  remove(...args);
}

type DeleteArgs = [changeSets: ChangeSet[], options: WriteOptions, isGrouped?: boolean];

const isDelete = ({ type }: ChangeSet): boolean => type === "delete";

/** Whether a parent that is still to be deleted takes it along. Another may then refuse, unless it was removed too. */
function isCascaded({ entity, meta }: ChangeSet, left: Set<unknown>): boolean {
  const parents = meta.relations.filter((relation) => {
    const parent = entity[relation.name] ?? entity.__helper.__data[relation.name];
    // In a cycle, the parent may go only because this entity does.
    const isCause = !removed.has(entity) || removed.has(parent as object);
    return isOwningSide(relation) && parent !== entity && left.has(parent) && isCause;
  });
  const taking = parents.filter((at) => at.deleteRule === "cascade" || at.isCascaded);
  return taking.length > 0 && (taking.length === parents.length || !removed.has(entity));
}
