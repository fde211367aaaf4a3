// `save` makes the stored members of a collection equal the object's. It would remove those that a
// filter has hidden, that came later, or that have only moved. Here it saves what the program changed.
import { SelectQueryBuilder, type EntityMetadata, type ObjectLiteral } from "typeorm";
import { Subject } from "typeorm/persistence/Subject.js";
import { OneToManySubjectBuilder } from "typeorm/persistence/subject-builder/OneToManySubjectBuilder.js";
import { SubjectExecutor } from "typeorm/persistence/SubjectExecutor.js";
import { isSame, textOf } from "./exact-values";
import { expectInternals, patch } from "./internals";
import { isMarked, type Relation } from "./marks";
import { keyPart, keyTexts, referredValue } from "./row-keys";

/** Each member that a relation has had since it was loaded, and whether its link has been stored. */
type History = Map<ObjectLiteral, boolean>;
const histories = new WeakMap<object, Map<Relation, History>>();

export function members(): void {
  type Load = () => Promise<{ entities: ObjectLiteral[] }>;
  patch(SelectQueryBuilder.prototype, "executeEntitiesAndRawResults", async (query, load: Load) => {
    const [found, alias, seen] = [await load(), query.expressionMap.mainAlias, new Set<object>()];
    if (alias?.hasMetadata) noteLoaded(found.entities, alias.metadata, seen);
    return found;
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

/** The relations whose links another table holds. */
function farSides(entity: EntityMetadata): Relation[] {
  const isFar = (it: Relation): boolean => !it.isWithJoinColumn && it.persistenceEnabled;
  return isMarked(entity) ? entity.relations.filter(isFar) : [];
}

function heldBy(object: ObjectLiteral | undefined, relation: Relation): ObjectLiteral[] {
  return [relation.getEntityValue(object ?? {})].flat().filter((it) => Object(it) === it);
}

function historyOf(object: object, relation: Relation): History {
  const own = histories.get(object) ?? new Map<Relation, History>();
  const history = own.get(relation) ?? new Map();
  histories.set(object, own.set(relation, history));
  return history;
}

function noteLoaded(objects: ObjectLiteral[], entity: EntityMetadata, seen: Set<object>): void {
  const own = farSides(entity);
  const all = [entity, ...entity.childEntityMetadatas].flatMap(({ relations }) => relations);
  for (const object of objects.filter((it) => !seen.has(it) && seen.add(it))) {
    for (const relation of all.filter((it) => it.getEntityValue(object) !== undefined)) {
      const held = heldBy(object, relation);
      const history = own.includes(relation) ? historyOf(object, relation) : undefined;
      for (const member of held) history?.set(member, true);
      noteLoaded(held, relation.inverseEntityMetadata, seen);
    }
  }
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
    const isKnown = histories.get(entity)?.has(relation);
    const [history, held] = [historyOf(entity, relation), heldBy(entity, relation)];
    const earlier = new Map([...history.keys()].map((member) => [keyOf(member), member]));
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
    const id = this.idOf(member, relation);
    return (id && keyTexts.get(id)) ?? textOf(id);
  }

  /** The rows that some parent of this save holds. */
  private claimsOn(relation: Relation): Set<string> {
    const all = (): string[] =>
      this.subjects
        .filter(({ metadata }) => metadata.relations.includes(relation))
        .flatMap(({ entity }) => heldBy(entity, relation).map((it) => this.keyOf(it, relation)));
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
