import { compareText } from "../../support/collections";

/** The numbers that start a name: `V1_2__a`, `0007_a`, `2024-01-31-120000_a`, `1.10.0`. */
export function versionOf(name: string): bigint[] | undefined {
  const digits = /^(?:[vV]|B(?=[\d._]+__))?(\d+(?:[._-]\d+(?![a-zA-Z\d]))*)/.exec(name)?.[1];
  return digits?.split(/[._-]/).map(BigInt);
}

export function compareVersions(a: readonly bigint[], b: readonly bigint[]): number {
  for (let index = 0; index < Math.max(a.length, b.length); index++) {
    const difference = (a[index] ?? 0n) - (b[index] ?? 0n);
    if (difference !== 0n) return difference < 0n ? -1 : 1;
  }
  return 0;
}

/** Names with a version come first. In the others too, `step2` comes before `step10`. */
function compareNames(a: string, b: string): number {
  const [first, second] = [versionOf(a), versionOf(b)];
  const byVersion =
    first && second ? compareVersions(first, second) : Number(!first) - Number(!second);
  const padded = (name: string): string => name.replace(/\d+/g, (run) => run.padStart(30, "0"));
  return byVersion || compareText(padded(a), padded(b)) || compareText(a, b);
}

/** Compares paths folder by folder. */
export function comparePaths(a: string, b: string): number {
  const [first, second] = [a.split("/"), b.split("/")];
  for (const [index, name] of first.entries()) {
    const order = compareNames(name, second[index] ?? "");
    if (order !== 0) return order;
  }
  return 0;
}
