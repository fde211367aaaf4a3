import { qualifiedName } from "../../schema/names";
import { compact, groupBy, sameMembers } from "../../support/collections";
import type { BuildContext } from "../context";
import { checkColumns, type EntityDraft } from "../entities/draft";
import type { Roster } from "../entities/roster";
import { plural } from "../naming/inflect";
import { splitWords } from "../naming/words";
import type { JoinKey, TypeTag } from "../types";
import { checkReferenced, declarationsOf } from "./declared-links";
import { nounFor, roleOfLink } from "./key-sides";
import { isUnique, signatureOf, type Declared, type Link } from "./links";
import { declare, newSide, pair, type Side } from "./side";

/** A table that links two classes, by one key to each. */
export interface Junction {
  readonly draft: EntityDraft;
  readonly keys: readonly [Link, Link];
  readonly type?: TypeTag;
  readonly declared?: Declared;
}

/** The tables whose columns all belong to exactly two keys, neither unique by itself. */
export function findJunctions(links: readonly Link[]): Junction[] {
  return [...groupBy(links, (link) => link.owner)].flatMap(([draft, keys]): Junction[] => {
    const [a, b, third] = keys;
    const { table } = draft;
    if (!a || !b || third || table.kind !== "table" || draft.parent || draft.children.length > 0)
      return [];
    const constrained = keys.filter((key) => key.foreignKey).length;
    const isJunction =
      new Set(table.foreignKeys.map(signatureOf)).size === constrained &&
      table.columns.every(({ name }) => a.columns.includes(name) || b.columns.includes(name)) &&
      !sameMembers(a.columns, b.columns) &&
      keys.every((key) => !isUnique(draft, key.columns));
    return isJunction ? [{ draft, keys: [a, b] }] : [];
  });
}

export function declaredJunctions(
  links: readonly Link[],
  roster: Roster,
  context: BuildContext,
): Junction[] {
  return declarationsOf(roster.drafts, "joinTable").flatMap(
    ({ owner, ...declared }): Junction[] => {
      const { joinTable, target: targetName } = declared.declaration;
      const at = [...declared.at, "joinTable"];
      if (!joinTable || targetName === undefined)
        return context.report(declared.at, "needs a `target`.") ?? [];
      const table = roster.tables.find(joinTable.table, [...at, "table"]);
      const draft = table && roster.ofTable(table);
      const target = roster.named(targetName, [...declared.at, "target"]);
      if (!draft || !target) return [];

      const keyTo = (end: EntityDraft, key: "columns" | "targetColumns"): Link | undefined => {
        const columns = joinTable[key];
        if (!checkColumns(draft.table, columns, [...at, key], context)) return undefined;
        const known = links.find(
          (link) =>
            link.owner === draft && link.target === end && sameMembers(link.columns, columns),
        );
        const types = columns.flatMap(
          (name) => draft.table.columns.find((column) => column.name === name)?.type ?? [],
        );
        if (known || !checkReferenced(types, end, end.primaryKey, [...at, key], context))
          return known;
        return {
          owner: draft,
          columns,
          target: end,
          referencedColumns: end.primaryKey,
          origin: "declared",
        };
      };
      const [near, far] = [keyTo(owner, "columns"), keyTo(target, "targetColumns")];
      const type = joinTable.type && {
        column: joinTable.type.column,
        value: String(joinTable.type.value),
      };
      if (type) checkColumns(draft.table, [type.column], [...at, "type", "column"], context);
      return near && far ? [{ draft, keys: [near, far], type, declared }] : [];
    },
  );
}

/** Whether a row of the table says nothing but that two objects are linked. */
export function needsNoClass({ draft, keys, type }: Junction): boolean {
  const linking = [...keys.flatMap((key) => key.columns), type?.column];
  return draft.table.columns.every(({ name, generated }) => linking.includes(name) || generated);
}

/** `details` says how each side gets across. The first side starts at the first key's target. */
export function junctionSides(
  junction: Junction,
  details: (near: Link, far: Link) => Side["details"],
  context: BuildContext,
): [Side, Side] {
  const { memberName } = context.style;
  const { draft, keys, declared, type } = junction;
  const sideFrom = (near: Link, far: Link): Side => {
    // A shared junction's id column is named for no table in particular.
    const role =
      far.origin === "declared" && declared ? nounFor(far.target).singular : roleOfLink(far).words;
    const via = [...plural(role), "via", ...splitWords(draft.className)];
    return newSide({
      owner: near.target,
      target: far.target,
      kind: "manyToMany",
      columns: near.referencedColumns,
      referencedColumns: far.referencedColumns,
      origin: keys.find((key) => key.origin !== "foreignKey")?.origin ?? "foreignKey",
      details: details(near, far),
      claimant: `the many-to-many to ${far.target.className} by ${context.label(draft.table)} (${far.columns.join(", ")})${type ? ` as ${type.value}` : ""}`,
      precedence: 3,
      name: memberName(plural(role)),
      reason: "the far key's role",
      fallbacks: () => [via, [...via, "by", ...far.columns.flatMap(splitWords)]].map(memberName),
    });
  };
  const sides = pair(sideFrom(keys[0], keys[1]), sideFrom(keys[1], keys[0]));
  if (declared) declare(sides[0], declared);
  return sides;
}

export function joinTableDetails(
  { draft, keys, type }: Junction,
  near: Link,
  far: Link,
): Side["details"] {
  const joinKey = ({ columns, foreignKey }: Link): JoinKey => compact({ columns, foreignKey });
  return compact({
    via: "joinTable",
    owner: near === keys[0],
    joinTable: qualifiedName(draft.table),
    near: joinKey(near),
    far: joinKey(far),
    type,
  });
}
