import { distance } from "fastest-levenshtein";
import { compareText } from "./collections";
import { quoted } from "./problems";

/** `Did you mean "customer"?`, if a candidate is close enough to be a slip. */
export function didYouMean(typed: string, candidates: Iterable<string>): string | undefined {
  const limit = Math.max(2, Math.floor(typed.length / 3));
  let best: { candidate: string; edits: number } | undefined;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - typed.length) > limit) continue;
    const edits = distance(typed.toLowerCase(), candidate.toLowerCase());
    if (edits > limit || edits >= typed.length) continue;
    if (!best || (edits - best.edits || compareText(candidate, best.candidate)) < 0) {
      best = { candidate, edits };
    }
  }
  return best && `Did you mean ${quoted(best.candidate)}?`;
}
