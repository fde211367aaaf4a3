import { expectFound, groupBy, sortBy } from "../../support/collections";
import { BuildContext } from "../context";
import { topDown, type EntityDraft } from "../entities/draft";
import type { Roster } from "../entities/roster";
import type { Entity, KeyRelation } from "../types";
import { applyChanges, applyHooks } from "./customize";
import { checkForms, withDeclaredLinks } from "./declared-links";
import { finishRelation } from "./finish-relation";
import { inferLinks } from "./inferred-links";
import { keySides } from "./key-sides";
import { foreignKeyLinks, type Link } from "./links";
import {
  declaredJunctions,
  findJunctions,
  joinTableDetails,
  junctionSides,
  needsNoClass,
  type Junction,
} from "./many-to-many";
import { polymorphicSides } from "./polymorphic";
import { settleRelationNames } from "./relation-names";
import type { Side } from "./side";
import { addThroughSides } from "./through";

export type RelationsOf = (draft: EntityDraft) => Pick<Entity, "relations" | "hiddenRelations">;

/** Finds and names every relation, and marks the join tables that need no class. */
export function buildRelations(roster: Roster, context: BuildContext): RelationsOf {
  checkForms(roster.drafts, context);
  const drafts = topDown(roster.drafts);
  const stated = withDeclaredLinks(foreignKeyLinks(roster, context), roster, context);
  const links = context.options.infer?.relations
    ? [...stated, ...inferLinks(stated, roster)]
    : stated;
  const sides = sidesOfLinks(links, roster, context);
  context.stopOnProblems();

  if (context.options.hooks) for (const side of sides) applyHooks(side, context);
  if (drafts.some((draft) => draft.declaration.relations)) {
    // `models` knows relations by the names they would have without it.
    const quiet = new BuildContext(context.dialect, context.options, {
      ...context.environment,
      warn() {},
    });
    applyChanges(drafts, settleRelationNames(drafts, sides, quiet), context);
    addThroughSides(sides, roster, context);
  }
  for (const side of sides) if (hasLostItsWay(side)) side.dropped = true;
  for (const [side, name] of settleRelationNames(drafts, sides, context)) {
    if (name !== side.name) side.reason = `${side.name} was not free`;
    side.name = name;
  }

  const sidesOf = groupBy(sides, (side) => side.owner);
  return (draft) => {
    const own = sidesOf.get(draft) ?? [];
    return {
      relations: inReadingOrder(own.filter((side) => !side.dropped)).map((side) =>
        finishRelation(side, context),
      ),
      hiddenRelations: own
        .filter(isHidden)
        .map((side) => finishRelation(side, context) as KeyRelation),
    };
  };
}

function sidesOfLinks(links: readonly Link[], roster: Roster, context: BuildContext): Side[] {
  const declared = declaredJunctions(links, roster, context);
  const found = findJunctions(links).filter(
    ({ draft }) => !declared.some((other) => other.draft === draft),
  );
  const polymorphic = polymorphicSides(roster, context);

  // A join table keeps its class if `models` names it or anything points at it.
  const needed = new Set([
    ...links.map((link) => link.target),
    ...polymorphic.map((side) => side.owner),
  ]);
  for (const junction of [...declared, ...found]) {
    const { draft } = junction;
    draft.isJoinTable = draft.at.length === 0 && !needed.has(draft) && needsNoClass(junction);
  }

  const keyed = new Map(
    links.filter((link) => !link.owner.isJoinTable).map((link) => [link, keySides(link, context)]),
  );
  const across = (junction: Junction): Side[] =>
    junctionSides(
      junction,
      (near, far) => {
        if (junction.declared || junction.draft.isJoinTable)
          return joinTableDetails(junction, near, far);
        const [through, to] = [keyed.get(near)?.[1], keyed.get(far)?.[0]];
        return {
          via: "through",
          through: expectFound(through, "a key"),
          to: expectFound(to, "a key"),
        };
      },
      context,
    );
  return [
    ...[...keyed.values()].flat(),
    ...polymorphic,
    ...[...declared, ...found].flatMap(across),
  ];
}

/** A shortcut needs both of its steps, and a polymorphic inverse needs its link. */
function hasLostItsWay({ details, opposites }: Side): boolean {
  if (details.via === "through") return details.through.dropped || details.to.dropped;
  return details.via === "inverse" && details.type !== undefined && opposites[0]?.dropped === true;
}

function isHidden({ dropped, details, opposites }: Side): boolean {
  return dropped && details.via === "key" && opposites[0]?.dropped === false;
}

/** The keys in the order of their columns, then the other sides by name. */
function inReadingOrder(sides: readonly Side[]): Side[] {
  const holdsKey = ({ details }: Side): boolean =>
    details.via === "key" || details.via === "polymorphic";
  return [
    ...sides.filter(holdsKey),
    ...sortBy(
      sides.filter((side) => !holdsKey(side)),
      (side) => side.name,
    ),
  ];
}
