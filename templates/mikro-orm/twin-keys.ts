import { UnitOfWork } from "@mikro-orm/core";
import { extend, wrapClassMethod, type Install } from "./extension";
import { isOwningSide, keyOf, leavesOf, loadedForm, textOf } from "./keys";
import { onMembers } from "./members";
import type { ChangeSet, Entity, Meta, Orm, Values } from "./orm-model";

/**
 * For a primary key that has several spellings: a copy of a Date lacks its microseconds, and text may
 * have another case or padding. MikroORM would take such a key for another row's, and remove the first.
 */
export function refuseTwinKeys(schema: { meta: object }): void {
  extend(schema, twinKeys);
}

const orms = new WeakMap<Meta, Orm>();
const members = new WeakSet<Entity>();

const twinKeys: Install = (orm) => {
  onMembers(noteMember);
  wrapClassMethod(UnitOfWork, "computeChangeSets", checkChanges);
  return (meta) => void orms.set(meta, orm);
};

const noteMember = (member: Entity): void => void members.add(member);

function checkChanges(unitOfWork: UnitOfWork, compute: () => void): void {
  compute();
  const all = unitOfWork.getChangeSets() as unknown as ChangeSet[];
  const changes = all.filter(({ meta }) => orms.has(meta));
  const leaving = changes.filter(givesUpPlace);
  if (leaving.length === 0) return;
  const references = ([...unitOfWork.getIdentityMap()] as Entity[]).filter(
    (at) => members.has(at) && !at.__helper.__initialized && orms.has(at.__meta),
  );
  const removed = new Set(changes.filter(isRemoval).map(({ entity }) => entity));
  const written = changes.filter(({ type, meta, payload }) =>
    type === "create" ? true : meta.primaryKeys.some((name) => name in payload),
  );
  // The database refuses a new row whose text it finds equal, so only its times are in doubt.
  for (const [arriving, foldsText] of [
    [references, true],
    [written.map(({ entity }) => entity), false],
  ] as const) {
    const kept = arriving.filter((at) => !removed.has(at));
    const keys = new Map(kept.map((at) => spellings(at.__meta, at, foldsText)));
    for (const { entity, meta } of leaving) {
      const [blurred, exact] = spellings(meta, entity.__helper.__originalEntityData!, foldsText);
      if ((keys.get(blurred) ?? exact) === exact) continue;
      throw new Error(
        `A loaded ${meta.className} would be replaced by one whose key differs only in case, padding or what a copy of a Date loses. Use the key as it was loaded.`,
      );
    }
  }
}

const isRemoval = ({ type }: ChangeSet): boolean => type.startsWith("delete");

/** Whether a loaded row goes, or gets another key or parent. */
function givesUpPlace(change: ChangeSet): boolean {
  const { type, meta, entity, payload } = change;
  if (type === "create" || !entity.__helper.__initialized) return false;
  const places = meta.props.filter((at) => at.primary === true || isOwningSide(at));
  const isMoved = places.some(({ name }) => name in payload);
  return !!entity.__helper.__originalEntityData && (isRemoval(change) || isMoved);
}

function spellings(
  meta: Meta,
  values: Values,
  foldsText: boolean,
): [blurred: string, exact: string] {
  const { platform } = orms.get(meta)!;
  const cells = keyOf(meta, values, platform);
  const blurred = meta
    .getPrimaryProps()
    .flatMap(leavesOf)
    .map((leaf, at) => {
      const value = loadedForm(leaf, cells[at], platform);
      if (value instanceof Date && !Number.isNaN(+value)) return +value;
      return foldsText && typeof value === "string" ? folded(value) : cells[at];
    });
  return [textOf([meta.root.className, ...blurred]), textOf(cells)];
}

const folded = (text: string): string =>
  text.normalize("NFD").replace(/\p{M}/gu, "").trimEnd().toLowerCase();
