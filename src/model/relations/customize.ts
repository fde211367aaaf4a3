// The user's say in relations: first the hooks, then `models`.
import { compact } from "../../support/collections";
import { quoted } from "../../support/problems";
import { didYouMean } from "../../support/suggest";
import { describe, type BuildContext } from "../context";
import type { EntityDraft } from "../entities/draft";
import type { RelationshipContext, RelationshipSettings } from "../hooks";
import { memberNameFault } from "../naming/identifiers";
import { declarationsOf } from "./declared-links";
import { configure, isCollection, rename, type Side } from "./side";

export function applyHooks(side: Side, context: BuildContext): void {
  const { owner, target, kind, columns, referencedColumns, foreignKey } = side;
  const about: Omit<RelationshipContext<never>, "proposed"> = {
    table: owner.table,
    className: owner.className,
    kind,
    target: target.className,
    targetTable: target.table,
    columns,
    referencedColumns,
    foreignKey,
  };
  if (!side.declaredAt) {
    const hook = isCollection(side) ? "nameForCollectionRelationship" : "nameForScalarRelationship";
    takeName(side, context.askName(hook, { ...about, proposed: side.name }, memberNameFault), hook);
  }

  const { details } = side;
  const proposed: RelationshipSettings = compact({
    name: side.name,
    collection: isCollection(side) ? (side.collection?.form ?? "list") : undefined,
    ...(details.via === "inverse" && deletionRules(details)),
  });
  const answer = context.callHook("generateRelationship", { ...about, proposed });
  if (answer === false || answer === null) side.dropped = true;
  else if (answer !== undefined) applySettings(side, proposed, answer, context);
}

type DeletionRules = Required<
  Pick<RelationshipSettings, "ownsMembers" | "passiveDeletes" | "cascadeDelete">
>;

function deletionRules({
  ownsMembers,
  passiveDeletes,
  cascadeDelete,
}: Partial<DeletionRules>): DeletionRules {
  return {
    ownsMembers: !!ownsMembers,
    passiveDeletes: !!passiveDeletes,
    cascadeDelete: !!cascadeDelete,
  };
}

function applySettings(
  side: Side,
  proposed: RelationshipSettings,
  answer: unknown,
  context: BuildContext,
): void {
  const refuse = (what: string): Error =>
    context.hookError("generateRelationship", side.owner.table, `returned ${what}.`);
  if (typeof answer !== "object" || answer === null || "then" in answer)
    throw refuse(describe(answer));
  const known = ["name", "collection", ...Object.keys(deletionRules({}))];
  const unknown = Object.keys(answer).find((key) => !known.includes(key));
  if (unknown) throw refuse(`the unknown setting ${quoted(unknown)} (known: ${known.join(", ")})`);

  const settings = { ...proposed, ...compact(answer as Partial<RelationshipSettings>) };
  const { name, collection: form } = settings;
  const fault =
    name === proposed.name
      ? undefined
      : typeof name === "string"
        ? memberNameFault(name)
        : "is no text";
  if (fault) throw refuse(`the name ${quoted(String(name))}, which ${fault}`);
  takeName(side, name, "generateRelationship");
  if (form && form !== proposed.collection && isCollection(side)) {
    if (form !== "list" && form !== "set" && typeof form.map !== "string")
      throw refuse("an unknown `collection`");
    side.collection = { form, at: ["hooks", "generateRelationship"] };
  }
  if (side.details.via === "inverse")
    side.details = { ...side.details, ...deletionRules(settings) };
}

function takeName(side: Side, name: string, hook: string): void {
  if (name === side.name) return;
  side.name = name;
  side.reason = hook;
}

/** Renames, drops and configures. `names` are those that the sides would get without `models`. */
export function applyChanges(
  drafts: readonly EntityDraft[],
  names: ReadonlyMap<Side, string>,
  context: BuildContext,
): void {
  for (const { owner, key, at, declaration, drop } of declarationsOf(drafts, undefined)) {
    const owned = [...names].filter(([side]) => side.owner === owner);
    const side = owned.find(([, name]) => name === key)?.[0];
    if (side) {
      if (drop) side.dropped = true;
      if (declaration.name !== undefined) rename(side, declaration.name, at);
      else side.name = key;
      configure(side, { declaration, at });
      continue;
    }
    const hint =
      didYouMean(
        key,
        owned.map(([, name]) => name),
      ) ?? "To add one, give it `columns` and a `target`, `polymorphic`, `joinTable` or `through`.";
    const message = `${owner.className} has no relation ${quoted(key)}.`;
    // A filter may have removed the relation, which must not stop a narrowed run.
    const mayBeFiltered = context.environment.omittedTables.length > 0 && !declaration.target;
    if (mayBeFiltered) context.warn("unknown-relation", `${at.join(".")}: ${message}`);
    else context.report(at, message, hint);
  }
}
