import { quoted } from "../../support/problems";
import type { BuildContext } from "../context";
import { fieldFor, lineageOf, type EntityDraft, type Noun } from "../entities/draft";
import { plural, singular } from "../naming/inflect";
import { nounOf, roleOf } from "../naming/role";
import { flatten, splitWords } from "../naming/words";
import { isUnique, type Link } from "./links";
import { declare, newSide, pair, type Side } from "./side";

export interface Role {
  readonly words: readonly string[];
  /** The role says no more than the target's name does. */
  readonly isPlain: boolean;
}

export function roleOfLink({ columns, referencedColumns, target }: Link): Role {
  const noun = nounFor(target);
  const words = roleOf(columns, referencedColumns);
  if (!words) return { words: noun.singular, isPlain: true };
  return { words, isPlain: noun.spellings.includes(nounOf(words)) };
}

/** A class's name as a noun. A name that the user preserves may be a plural. */
export function nounFor(draft: EntityDraft): Noun {
  if (draft.noun) return draft.noun;
  const { plainName, table } = draft;
  const words = plainName === table.name ? singular(splitWords(plainName)) : splitWords(plainName);
  const spellings = [words, splitWords(table.name)].map(nounOf);
  return (draft.noun = { singular: words, plural: plural(words), spellings });
}

/** The side that holds the key, and its inverse. */
export function keySides(link: Link, context: BuildContext): [Side, Side] {
  const role = roleOfLink(link);
  const kind =
    link.declared?.declaration.kind ??
    (isUnique(link.owner, link.columns) ? "oneToOne" : "manyToOne");
  const sides = pair(
    toOneSide(link, role, kind, context),
    inverseSide(link, role, kind === "oneToOne", context),
  );
  if (link.declared) declare(sides[0], link.declared);
  return sides;
}

function describeKey({ owner, columns, target, referencedColumns }: Link): string {
  const list = (names: readonly string[]): string => names.map(quoted).join(", ");
  return `the key from ${owner.className} (${list(columns)}) to ${target.className} (${list(referencedColumns)})`;
}

function toOneSide(link: Link, role: Role, kind: Side["kind"], context: BuildContext): Side {
  const { memberName } = context.style;
  const { owner, columns, target, referencedColumns, origin, foreignKey } = link;
  const targetWords = nounFor(target).singular;
  const endsInTarget = flatten(role.words).endsWith(flatten(targetWords));
  const longer = [...role.words, ...(endsInTarget ? ["ref"] : targetWords)];
  const plain = memberName(role.words);
  const isField = lineageOf(owner).some(({ fields }) => fields.some(({ name }) => name === plain));
  const reason = role.isPlain ? "the target's name" : "the key's role";
  return newSide({
    owner,
    target,
    kind,
    columns,
    referencedColumns,
    origin,
    foreignKey,
    details: { via: "key" },
    claimant: describeKey(link),
    precedence: 0,
    name: isField ? memberName(longer) : plain,
    reason: isField ? `${reason}, extended because ${plain} is a field` : reason,
    fallbacks: () =>
      [
        longer,
        [...role.words, "by", ...columnWords(link)],
        [...role.words, "by", ...columns.flatMap(splitWords)],
      ].map(memberName),
  });
}

/** The columns that set a key apart: those not named like what they reference, if there are any. */
function columnWords({ columns, referencedColumns }: Link): string[] {
  const telling = columns.filter((column, index) => column !== referencedColumns[index]);
  return (telling.length > 0 ? telling : columns).flatMap(splitWords);
}

export function inverseSide(
  link: Link,
  role: Role,
  isSingle: boolean,
  context: BuildContext,
): Side {
  const { memberName } = context.style;
  const { owner, target, columns, referencedColumns, origin, foreignKey } = link;
  const noun = nounFor(owner)[isSingle ? "singular" : "plural"];
  const byRole = [...noun, "by", ...role.words];
  const isParent = lineageOf(owner).includes(target) && flatten(role.words) === "parent";
  const words = isParent ? [isSingle ? "child" : "children"] : role.isPlain ? noun : byRole;
  const onDelete = foreignKey?.onDelete;
  return newSide({
    owner: target,
    target: owner,
    kind: isSingle ? "oneToOne" : "oneToMany",
    columns: referencedColumns,
    referencedColumns: columns,
    origin,
    foreignKey,
    details: {
      via: "inverse",
      ownsMembers: isRequired(owner, columns),
      passiveDeletes: onDelete === "cascade" || onDelete === "set null",
      cascadeDelete: onDelete === "cascade",
    },
    claimant: `the inverse of ${describeKey(link)}`,
    // A class of the same schema is the likelier meaning of a bare name.
    precedence: owner.table.schema === target.table.schema ? 1 : 2,
    name: memberName(words),
    reason: isParent
      ? "the inverse of parent"
      : role.isPlain
        ? "the owner's name"
        : "the owner's name and the key's role",
    fallbacks: () => {
      const className = splitWords(owner.className);
      const byClass =
        owner.className === owner.plainName ? [] : [isSingle ? className : [...className, "list"]];
      const qualified =
        owner.table.schema === target.table.schema
          ? []
          : [[...splitWords(owner.table.schema), ...words]];
      return [...qualified, ...byClass, byRole, [...noun, "by", ...columnWords(link)]].map(
        memberName,
      );
    },
  });
}

export function isRequired(owner: EntityDraft, columns: readonly string[]): boolean {
  return columns.every((column) => fieldFor(owner, column)?.nullable === false);
}
