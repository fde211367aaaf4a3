import type { Ruling } from "./court";
import { names } from "./suite/exceptions";
import { laws } from "./suite/job";

/** For each library: how much was tried, and how many tables were let off or warned of. */
export class Tally {
  readonly rows: Record<string, Record<string, number>> = {};

  add({ library, generated, faults, exceptions, trials }: Ruling) {
    const row = (this.rows[library] ??= {});
    const add = (key: string, count: number) => (row[key] = (row[key] ?? 0) + count);
    const tables = generated?.model.rows.filter(({ table }) => table.kind === "table") ?? [];
    const tablesWith = (kind: string) =>
      new Set(exceptions.filter((at) => at.kind === kind).map(({ at, text }) => at || text)).size;
    const isWarnedOf = ({ className, table }: (typeof tables)[number]) =>
      generated!.warnings.some(
        ({ message }) => names(message, className) || names(message, table.name),
      );
    add("schemas", 1);
    add("failed", Math.sign(faults.length));
    add(
      "trials",
      laws.reduce((sum, law) => sum + (trials[law] ?? 0), 0),
    );
    add("tables", tables.length);
    add("warned of", tables.filter(isWarnedOf).length);
    add("out of reach", tablesWith("outOfReach"));
    add("refusing", tablesWith("refused"));
    add("beyond type", tablesWith("beyondType"));
  }
}
