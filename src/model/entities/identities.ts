import { literalValue } from "../../dialects/parse-default";
import { quoted } from "../../support/problems";
import { didYouMean } from "../../support/suggest";
import type { BuildContext } from "../context";
import { checkColumns, lineageOf, type EntityDraft } from "./draft";

type IdentityDraft = EntityDraft["identities"][number];

/** Works out which discriminator values mark each class. `drafts` has parents first. */
export function assignIdentities(drafts: readonly EntityDraft[], context: BuildContext): void {
  const holders = new Map<string, EntityDraft>();
  for (const draft of drafts) {
    const { discriminator, abstract = false } = draft.declaration;
    if (!draft.parent && draft.at.length === 0) continue;
    if (discriminator !== undefined) checkDiscriminator(draft, discriminator, context);
    const above = nearestDiscriminating(draft.parent?.draft);
    const declared = declaredIdentities(draft, above, context);

    // The parent's value of `above` is replaced, since that level tells the two apart.
    const inherited = draft.parent?.draft.identities.filter(({ owner }) => owner !== above) ?? [];
    draft.identities = [...inherited, ...declared];
    const lacks = (owner: EntityDraft | undefined): boolean =>
      owner !== undefined && !declared.some((identity) => identity.owner === owner);
    draft.abstract =
      abstract || (discriminator !== undefined && lacks(draft) && !standsForNull(draft));

    if (lacks(above) && (!abstract || discriminator !== undefined) && !draft.parent?.inferred) {
      const column = quoted(above?.declaration.discriminator ?? "");
      context.report(draft.at, `has no \`identity\`: its value of the discriminator ${column}.`);
    } else if (draft.parent?.strategy === "singleTable" && !above) {
      const hint = `Give ${draft.parent.draft.className} a \`discriminator\` column.`;
      context.report(
        draft.at,
        "shares its parent's table, but nothing tells their rows apart.",
        hint,
      );
    }
    if (draft.abstract && draft.children.length === 0 && !abstract) {
      context.report([...draft.at, "discriminator"], "no class extends this one.");
    }
    for (const { owner, value } of declared) {
      const key = `${owner.className}\0${value}`;
      const rival = holders.get(key);
      if (rival)
        context.report(
          [...draft.at, "identity"],
          `${quoted(value)} already marks ${rival.className}.`,
        );
      holders.set(key, draft);
    }
  }
}

/** A middle class with no value of its own discriminator takes the rows where that is NULL. */
function standsForNull(draft: EntityDraft): boolean {
  const column = draft.table.columns.find(({ name }) => name === draft.declaration.discriminator);
  return draft.identities.length > 0 && column?.nullable === true;
}

function nearestDiscriminating(draft: EntityDraft | undefined): EntityDraft | undefined {
  return (
    draft && lineageOf(draft).findLast((level) => level.declaration.discriminator !== undefined)
  );
}

function checkDiscriminator(draft: EntityDraft, column: string, context: BuildContext): void {
  const at = [...draft.at, "discriminator"];
  if (!checkColumns(draft.table, [column], at, context)) return;
  const holder = lineageOf(draft).find(
    (level) => level.table === draft.table && level.declaration.discriminator === column,
  );
  if (holder !== draft) {
    context.report(at, `${quoted(column)} is the discriminator of ${holder?.className} already.`);
  }
}

function declaredIdentities(
  draft: EntityDraft,
  above: EntityDraft | undefined,
  context: BuildContext,
): IdentityDraft[] {
  const { identity, discriminator } = draft.declaration;
  if (identity === undefined) return [];
  const at = [...draft.at, "identity"];
  const owners = [above ?? [], discriminator === undefined ? [] : draft].flat();
  const columns = owners.map((owner) => owner.declaration.discriminator ?? "");
  if (columns[0] === undefined) {
    context.report(at, "neither this class nor one above it has a `discriminator`.");
    return [];
  }
  const pairs =
    typeof identity === "object" ? Object.entries(identity) : [[columns[0], identity] as const];
  const identities = pairs.flatMap(([column, typed]): IdentityDraft[] => {
    const owner = owners[columns.indexOf(column)];
    const type = owner?.table.columns.find(({ name }) => name === column)?.type;
    const value = String(typed);
    if (!owner)
      context.report(
        at,
        `${quoted(column)} is no discriminator here.`,
        didYouMean(column, columns),
      );
    else if (type && literalValue(value, type) === undefined) {
      context.report(
        at,
        `${quoted(value)} is no value of the ${type.native} column ${quoted(column)}.`,
      );
    } else return [{ owner, column, value: (type && literalValue(value, type)) ?? value }];
    return [];
  });
  return identities.sort((a, b) => owners.indexOf(a.owner) - owners.indexOf(b.owner));
}
