import { displayName } from "../../schema/names";
import { quoted, type KeyPath } from "../../support/problems";
import { didYouMean } from "../../support/suggest";
import type { BuildContext } from "../context";
import { lineageOf, type EntityDraft } from "../entities/draft";
import type { Roster } from "../entities/roster";
import { declarationsOf } from "./declared-links";
import { declare, newSide, pair, type Side } from "./side";

/** Adds the shortcuts that `models` declares across an entity. The other sides must be named. */
export function addThroughSides(sides: Side[], roster: Roster, context: BuildContext): void {
  const sidesOf = (draft: EntityDraft): Side[] =>
    sides.filter((side) => !side.dropped && lineageOf(draft).includes(side.owner));

  function sideAcross(owner: EntityDraft, through: Side, to: Side, target: EntityDraft): Side {
    const existing = sides.find(
      (side) =>
        side.details.via === "through" &&
        side.details.through === through &&
        side.details.to === to &&
        side.owner === owner &&
        side.target === target,
    );
    if (existing) return existing;
    const side = newSide({
      owner,
      target,
      kind: "manyToMany",
      columns: through.columns,
      referencedColumns:
        to.opposites.find((end) => end.owner === target)?.columns ?? to.referencedColumns,
      origin: "declared",
      details: { via: "through", through, to },
      claimant: `the shortcut to ${target.className} across ${through.target.className}.${to.name}`,
      precedence: 3,
      name: "",
      reason: "models",
      fallbacks: () => [],
    });
    // It exists only once a declaration names it.
    side.dropped = true;
    sides.push(side);
    return side;
  }

  for (const { owner, ...declared } of declarationsOf(roster.drafts, "through")) {
    const { at, declaration } = declared;
    const { through: name = "", to: toName, target: targetName } = declaration;
    const collections = sidesOf(owner).filter((side) => side.kind === "oneToMany");
    const leadsTo = ({ target }: Side): boolean =>
      target.className === name || displayName(target.table, context.dialect) === name;
    const byName = collections.filter((side) => side.name === name);
    const through = pickOne(
      byName.length > 0 ? byName : collections.filter(leadsTo),
      collections,
      name,
      [...at, "through"],
      `a one-to-many of ${owner.className}`,
      context,
    );
    const wanted =
      targetName === undefined ? undefined : roster.named(targetName, [...at, "target"]);
    if (!through || (targetName !== undefined && !wanted)) continue;

    const [back] = through.opposites;
    const toOnes = sidesOf(through.target).filter(
      (side) => side !== back && ["key", "polymorphic"].includes(side.details.via),
    );
    const fitting = toOnes.filter(
      (side) =>
        (toName ?? side.name) === side.name &&
        (!wanted || side.opposites.some((end) => end.owner === wanted)),
    );
    const to = pickOne(
      fitting,
      toOnes,
      toName,
      [...at, "to"],
      `a to-one of ${through.target.className}`,
      context,
    );
    if (!to || !back) continue;
    const [farEnd, rival] = to.opposites.filter((end) => end.owner === (wanted ?? end.owner));
    if (!farEnd || rival) {
      context.report(
        at,
        `${through.target.className}.${to.name} is polymorphic, so this needs a \`target\`.`,
      );
      continue;
    }

    const side = sideAcross(owner, through, to, farEnd.owner);
    const mirror = sideAcross(farEnd.owner, farEnd, back, owner);
    if (side.opposites.length === 0) pair(side, mirror);
    side.dropped = false;
    if (declaration.inverse) mirror.dropped = false;
    declare(side, declared);
  }
}

function pickOne(
  matches: readonly Side[],
  candidates: readonly Side[],
  typed: string | undefined,
  at: KeyPath,
  wanted: string,
  context: BuildContext,
): Side | undefined {
  if (matches.length === 1) return matches[0];
  const names = (matches.length > 0 ? matches : candidates).map((side) => side.name);
  const hint =
    (typed && matches.length === 0 && didYouMean(typed, names)) ||
    `Choose from: ${names.join(", ") || "(none)"}.`;
  const problem = typed === undefined ? "must name" : `${quoted(typed)} does not single out`;
  return context.report(at, `${problem} ${wanted}.`, hint);
}
