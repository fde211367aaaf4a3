import { createHash } from "node:crypto";
import type { Table } from "../../schema/types";
import { sortBy } from "../../support/collections";
import { quoted, type KeyPath } from "../../support/problems";
import type { BuildContext } from "../context";
import type { NameKind } from "../hooks";

/** Someone's wish for a name. Nothing in it may depend on any other claim. */
export interface Claim {
  readonly name: string;
  /** The lowest keeps a contested name. It must differ for any two claims. */
  readonly rank: string;
  /** In words: `the table "kites"`. */
  readonly claimant: string;
  /** What to try, in order, when the name is taken. */
  fallbacks(): readonly string[];
  /** The setting that would choose a better name. */
  override(settled: string): string;
  /** Where the user asked for this name. Such a claim wins, or is an error. */
  readonly declaredAt?: KeyPath;
  readonly table?: Table;
}

export interface Arena {
  readonly kind: NameKind;
  faultOf(name: string): string | undefined;
  /** Who holds each name, by `fold`. Settled claims are added. */
  readonly holders: Map<string, string>;
  /** Makes names equal that cannot stand side by side. */
  fold?(name: string): string;
}

/** Gives each claim a name, in the order of `claims`, whatever that order is. */
export function settleClaims(
  claims: readonly Claim[],
  arena: Arena,
  context: BuildContext,
): string[] {
  const { holders, faultOf, fold = (name) => name } = arena;
  const isFree = (name: string): boolean => !holders.has(fold(name)) && !faultOf(name);
  const settled = new Map<Claim, string>();
  const grant = (claim: Claim, name: string): void => {
    holders.set(fold(name), claim.claimant);
    settled.set(claim, name);
  };

  // Every first choice is served before any fallback, which therefore displaces nobody.
  const ranked = sortBy(claims, (claim) => `${claim.declaredAt ? 0 : 1}${claim.rank}`);
  for (const claim of ranked) if (isFree(claim.name)) grant(claim, claim.name);

  for (const claim of ranked) {
    if (settled.has(claim)) continue;
    const { name, claimant, table, declaredAt } = claim;
    const holder = holders.get(fold(name));
    const obstacle = holder ? `belongs to ${holder}` : faultOf(name);
    if (declaredAt) {
      context.report(declaredAt, `the name ${quoted(name)} ${obstacle}.`, "Choose another name.");
      settled.set(claim, name);
      continue;
    }
    let chosen = claim.fallbacks().find(isFree) ?? lastResort(claim, isFree);
    const proposed = chosen;
    if (table) {
      const conflict = { kind: arena.kind, table, name, claimant, holder: holder ?? "JavaScript" };
      chosen = context.askName("resolveConflict", { ...conflict, proposed }, (answer) =>
        holders.has(fold(answer)) ? `belongs to ${holders.get(fold(answer))}` : faultOf(answer),
      );
    }
    if (chosen === proposed && (context.environment.shownNames?.includes(arena.kind) ?? true)) {
      const outcome = `The name ${quoted(name)} ${obstacle}, so ${claimant} is named ${quoted(chosen)}.`;
      context.warn("name-conflict", `${outcome} To choose a name, ${claim.override(chosen)}.`);
    }
    grant(claim, chosen);
  }
  return claims.map((claim) => settled.get(claim) ?? claim.name);
}

function lastResort(claim: Claim, isFree: (name: string) => boolean): string {
  const stem = claim.fallbacks().at(-1) ?? claim.name;
  for (let seed = claim.claimant; ; seed += "+") {
    const name = `${stem}_${fingerprint(seed)}`;
    if (isFree(name)) return name;
  }
}

/** Four letters that depend only on the text. Unlike a counter, they never shift. */
export function fingerprint(text: string): string {
  const bytes = createHash("sha256").update(text).digest().subarray(0, 4);
  return Array.from(bytes, (byte) => "bcdfghjklmnpqrstvwxz".charAt(byte % 20)).join("");
}
