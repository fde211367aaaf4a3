import { quoted } from "../../support/problems";
import { didYouMean } from "../../support/suggest";
import type { BuildContext } from "../context";
import { fieldFor } from "../entities/draft";
import type { Roster } from "../entities/roster";
import { splitWords } from "../naming/words";
import { checkFields, checkReferenced, declarationsOf } from "./declared-links";
import { inverseSide } from "./key-sides";
import { isUnique } from "./links";
import { declare, newSide, pair, type PolymorphicEnd, type Side } from "./side";

/** A type column and an id column that point at one of several classes, and each one's inverse. */
export function polymorphicSides(roster: Roster, context: BuildContext): Side[] {
  return declarationsOf(roster.drafts, "polymorphic").flatMap(({ owner, ...declared }) => {
    const { polymorphic } = declared.declaration;
    const at = [...declared.at, "polymorphic"];
    if (!polymorphic || !checkFields(owner, [polymorphic.type, polymorphic.id], at, context))
      return [];
    const { type: typeColumn, id } = polymorphic;
    const isSingle = declared.declaration.kind === "oneToOne" || isUnique(owner, [typeColumn, id]);
    const allowed = fieldFor(owner, typeColumn)?.values;
    const idTypes = [fieldFor(owner, id)?.column.type ?? []].flat();
    if (Object.keys(polymorphic.targets).length === 0)
      context.report([...at, "targets"], "is empty.");

    const targets: PolymorphicEnd[] = [];
    for (const [value, className] of Object.entries(polymorphic.targets)) {
      const place = [...at, "targets", value];
      const target = roster.named(className, place);
      if (allowed && !allowed.includes(value)) {
        context.report(
          place,
          `the column ${quoted(typeColumn)} does not allow this value.`,
          didYouMean(value, allowed),
        );
      }
      if (targets.some(({ inverse }) => inverse.owner === target)) {
        context.report(place, `${className} has two values, so a new link could take either.`);
      }
      if (!target || !checkReferenced(idTypes, target, target.primaryKey, place, context)) continue;
      const link = {
        owner,
        columns: [id],
        target,
        referencedColumns: target.primaryKey,
        origin: "declared",
      } as const;
      const inverse = inverseSide(
        link,
        { words: splitWords(declared.name), isPlain: false },
        isSingle,
        context,
      );
      if (inverse.details.via === "inverse")
        inverse.details = { ...inverse.details, type: { column: typeColumn, value } };
      targets.push({ value, inverse });
    }

    const first = targets[0]?.inverse;
    if (!first) return [];
    const side = newSide({
      owner,
      target: first.owner,
      kind: isSingle ? "oneToOne" : "manyToOne",
      columns: [id],
      referencedColumns: first.columns,
      origin: "declared",
      details: { via: "polymorphic", typeColumn, targets },
      claimant: `the polymorphic link ${owner.className}.${declared.name}`,
      precedence: 0,
      name: declared.name,
      reason: "models",
      fallbacks: () => [],
    });
    for (const { inverse } of targets) pair(side, inverse);
    declare(side, declared);
    return [side, ...side.opposites];
  });
}
