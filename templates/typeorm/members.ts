// `save` makes the stored members of a collection equal the object's. It would remove those that a
// filter has hidden, that came later, or that have only moved. Here it saves what the program changed.
import type { ObjectLiteral, QueryRunner } from "typeorm";
import { EntityPersistExecutor } from "typeorm/persistence/EntityPersistExecutor.js";
import { Subject } from "typeorm/persistence/Subject.js";
import { OneToManySubjectBuilder } from "typeorm/persistence/subject-builder/OneToManySubjectBuilder.js";
import { SubjectDatabaseEntityLoader } from "typeorm/persistence/SubjectDatabaseEntityLoader.js";
import { SubjectExecutor } from "typeorm/persistence/SubjectExecutor.js";
import { isSame, textOf } from "./exact-values";
import { expectInternals, patch } from "./internals";
import { heldBy } from "./loaded";
import { isKeyless, type Relation } from "./marks";
import { farSides, historyOf, keepHistories, knownHistory } from "./member-history";
import { keyPart, keyTexts, referredValue } from "./row-keys";
import { findRows, noteStoredKey, storedKeys } from "./stored-rows";

/** For each object that was given to `save`, all that were. With `chunk`, TypeORM looks at only some. */
const batches = new WeakMap<object, ObjectLiteral[]>();

export function members(): void {
  keepHistories();
  patch(EntityPersistExecutor.prototype, "execute", (executor, proceed: () => Promise<void>) => {
    const given = [executor["entity"]].flat().filter((it) => Object(it) === it);
    for (const object of given) batches.set(object, given);
    return proceed().finally(() => given.forEach((object) => batches.delete(object)));
  });

  patch(SubjectDatabaseEntityLoader.prototype, "load", async (self, load: () => Promise<void>) => {
    const owners = self["subjects"];
    await load();
    for (const owner of owners)
      for (const relation of farSides(owner.metadata))
        await findRespelled(owner, relation, self["queryRunner"]);
  });

  patch(OneToManySubjectBuilder.prototype, "build", (builder, proceed) => {
    expectInternals(builder, "subjects");
    const save = new Save(builder["subjects"]);
    const orphans = builder["subjects"].flatMap((owner) =>
      farSides(owner.metadata).flatMap((relation) => save.narrow(owner, relation)),
    );
    proceed();
    builder["subjects"].push(...orphans);
  });

  // A child now has the key in its own field, so it is linked again even after a rollback.
  patch(SubjectExecutor.prototype, "execute", async (executor, proceed: () => Promise<void>) => {
    await proceed();
    for (const { entity = {}, metadata } of executor["allSubjects"]) {
      for (const relation of farSides(metadata).filter(({ isManyToMany }) => !isManyToMany))
        for (const member of heldBy(entity, relation))
          historyOf(entity, relation).set(member, true);
    }
  });
}

/** A member that has left since it was inserted may spell its key unlike its row, as without padding. */
async function findRespelled(
  owner: Subject,
  relation: Relation,
  runner: QueryRunner,
): Promise<void> {
  const { entity = {}, databaseEntity: row } = owner;
  const other = relation.inverseEntityMetadata;
  const keyOf = (member: ObjectLiteral): string => earlierKey(member, relation);
  const [stored, held] = [heldBy(row, relation), new Set(heldBy(entity, relation))];
  if (stored.length === 0 || isKeyless(other)) return;
  const past = [...(knownHistory(entity, relation)?.keys() ?? [])];
  const [known, there] = [new Set([...past, ...held].map(keyOf)), new Set(stored.map(keyOf))];
  if ([...there].every((key) => known.has(key))) return;
  const left = past.filter((it) => !held.has(it) && !there.has(keyOf(it)));
  const asked = left.flatMap((member) => {
    const identifier = storedKeys.has(member) ? undefined : other.getEntityIdMap(member);
    return identifier ? [{ member, identifier }] : [];
  });
  const found = asked.length > 0 ? await findRows(other, asked, runner) : [];
  asked.forEach(({ member }, at) => noteStoredKey(member, found[at]?.[0] ?? member, other));
}

/** By its own key, as a new parent may have given it another. */
function earlierKey(member: ObjectLiteral, { inverseEntityMetadata: other }: Relation): string {
  return storedKeys.get(member) ?? textOfId(other.getEntityIdMap(member));
}

/** The objects of one call of `save`. */
class Save {
  private readonly subjects: Subject[];
  private readonly byObject: Map<unknown, Subject>;
  private readonly claims = new Map<Relation, Set<string>>();

  constructor(subjects: Subject[]) {
    this.subjects = subjects;
    this.byObject = new Map(subjects.map((subject) => [subject.entity, subject]));
  }

  /**
   * Leaves among the stored members only those that TypeORM may act on, and gives the changes that
   * it would not make. A relation that was never loaded is replaced whole.
   */
  narrow(owner: Subject, relation: Relation): Subject[] {
    const { entity, databaseEntity: row } = owner;
    if (!entity || relation.getEntityValue(entity) === undefined) return [];
    const keyOf = (member: ObjectLiteral): string => this.keyOf(member, relation);
    const isKnown = knownHistory(entity, relation) !== undefined;
    const [history, held] = [historyOf(entity, relation), heldBy(entity, relation)];
    const earlier = new Map([...history.keys()].map((it) => [earlierKey(it, relation), it]));
    const stored = new Map(heldBy(row, relation).map((member) => [keyOf(member), member]));

    const linked = held.filter((it) => stored.has(keyOf(it)) || (row && history.get(it)));
    for (const member of [...history.keys(), ...held]) history.set(member, false);
    for (const member of linked) history.set(member, true);
    for (const member of held) stored.delete(keyOf(member));
    const gone = [...stored].flatMap(([key, member]) => {
      const last = earlier.get(key);
      const hasMoved =
        !relation.isManyToMany &&
        (this.claimsOn(relation).has(key) || (last && belongsElsewhere(last, entity, relation)));
      return hasMoved || (isKnown && !last) ? [] : [member];
    });

    const ids = [...linked, ...gone].flatMap((member) => this.idOf(member, relation) ?? []);
    // `setEntityValue` would merge the two lists.
    if (row) row[relation.propertyName] = relation.isOneToOne ? ids[ids.length - 1] : ids;
    return gone.flatMap((member) => this.unlinked(member, relation));
  }

  private idOf(member: ObjectLiteral, relation: Relation): ObjectLiteral | undefined {
    const { identifier } = this.byObject.get(member) ?? {};
    return identifier ?? relation.inverseEntityMetadata.getEntityIdMap(member);
  }

  private keyOf(member: ObjectLiteral, relation: Relation): string {
    const stored = this.byObject.has(member) ? storedKeys.get(member) : undefined;
    return stored ?? textOfId(this.idOf(member, relation));
  }

  /** The rows that some parent of this save holds. */
  private claimsOn(relation: Relation): Set<string> {
    const all = (): string[] => {
      const parents = this.subjects.filter(({ metadata }) => metadata.relations.includes(relation));
      const { constructor } = Object(parents[0]?.entity);
      const others = batches.get(this.subjects[0]?.entity ?? {}) ?? [];
      return [
        ...parents.map(({ entity }) => entity),
        ...others.filter((it) => it.constructor === constructor),
      ]
        .flatMap((parent) => heldBy(parent, relation))
        .map((member) => this.keyOf(member, relation));
    };
    const claims = this.claims.get(relation) ?? new Set(all());
    this.claims.set(relation, claims);
    return claims;
  }

  /** TypeORM can clear a key only if all its columns are nullable, where one is enough. */
  private unlinked(member: ObjectLiteral, relation: Relation): Subject[] {
    const { inverseRelation: back, inverseEntityMetadata: metadata } = relation;
    const identifier = this.idOf(member, relation);
    const isLeft = back?.orphanedRowAction === "disable" && relation.isOneToMany;
    if (!isLeft || !identifier || !back.joinColumns.some(({ isNullable }) => isNullable)) return [];
    const changeMaps = [{ relation: back, value: null }];
    return [new Subject({ metadata, identifier, canBeUpdated: true, changeMaps })];
  }
}

function textOfId(id: ObjectLiteral | undefined): string {
  return (id && keyTexts.get(id)) ?? textOf(id);
}

/** Whether the program has given a child another parent, by its field or by its relation. */
function belongsElsewhere(child: ObjectLiteral, owner: ObjectLiteral, relation: Relation): boolean {
  const back = relation.inverseRelation;
  const parent = back?.getEntityValue(child);
  return (back?.joinColumns ?? []).some((join) => {
    const ours = referredValue(owner, join);
    const isOther = (value: unknown): boolean => !isSame(join, keyPart(value, ours), value);
    const field: unknown = child[join.propertyName] ?? ours;
    return isOther(field) || (parent && parent !== owner && isOther(referredValue(parent, join)));
  });
}
