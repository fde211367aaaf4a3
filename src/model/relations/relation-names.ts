import { groupBy } from "../../support/collections";
import type { BuildContext } from "../context";
import { descendantsOf, lineageOf, type EntityDraft } from "../entities/draft";
import { fieldHolders } from "../entities/fields";
import { settleClaims, type Claim } from "../naming/claims";
import { memberNameFault } from "../naming/identifiers";
import type { Side } from "./side";

/** Settles clashes class by class. Fields win, then ancestors. `drafts` has parents first. */
export function settleRelationNames(
  drafts: readonly EntityDraft[],
  sides: readonly Side[],
  context: BuildContext,
): Map<Side, string> {
  const sidesOf = groupBy(
    sides.filter((side) => !side.dropped),
    (side) => side.owner,
  );
  const names = new Map<Side, string>();
  for (const draft of drafts) {
    const own = sidesOf.get(draft);
    if (!own) continue;
    const lineage = lineageOf(draft);
    const holders = fieldHolders([...lineage, ...descendantsOf(draft)]);
    for (const side of lineage.slice(0, -1).flatMap((ancestor) => sidesOf.get(ancestor) ?? [])) {
      holders.set(names.get(side) ?? side.name, side.claimant);
    }
    const arena = { kind: "relation", faultOf: memberNameFault, holders } as const;
    const settled = settleClaims(own.map(claimOf), arena, context);
    for (const [index, side] of own.entries()) names.set(side, settled[index] ?? side.name);
  }
  return names;
}

function claimOf({
  owner,
  name,
  precedence,
  columns,
  claimant,
  declaredAt,
  fallbacks,
}: Side): Claim {
  return {
    name,
    rank: `${precedence}${String(columns.length).padStart(3, "0")}${claimant}`,
    claimant,
    table: owner.table,
    declaredAt,
    fallbacks,
    override: (settled) => `set models.${owner.className}.relations.${settled}`,
  };
}
