// The defaults of a key, which the database works out before the INSERT where it cannot tell them after.
import { EntityIdentifier } from "@mikro-orm/core";
import { holderOf } from "./keys";
import type { ChangeSet, Meta, Orm, Property, Values } from "./orm-model";
import type { WriteOptions } from "./persister";

interface NewRow {
  changeSet: ChangeSet;
  options: WriteOptions;
  orm: Orm;
  fill(changeSet: ChangeSet, values: Values): void;
}

export async function supplyDefaults(wanted: Property[], row: NewRow): Promise<void> {
  const { changeSet, options, orm } = row;
  const { platform, driver } = orm;
  const isOpen = ({ name, defaultRaw = "null" }: Property): boolean =>
    changeSet.entity[name] === undefined && defaultRaw !== "null";
  const quoted = ({ fieldNames }: Property): string => platform.quoteIdentifier(fieldNames[0]!);

  /** An expression may use the row's other columns, which may have defaults or be computed. */
  async function sourceOf(users: Property[], above: Property[]): Promise<string> {
    const cells = new Map<Property, string>();
    for (const user of users) {
      for (const used of usedBy(user, changeSet.meta).filter((at) => !above.includes(at))) {
        await supply([used], [...above, used]);
        const sql = used.generated
          ? `(select ${expressionOf(used)}${await sourceOf([used], [...above, used])})`
          : literalOf(used, changeSet.payload[used.name], orm);
        cells.set(used, `${sql} as ${quoted(used)}`);
      }
    }
    return cells.size > 0 ? ` from (select ${[...cells.values()].join(", ")}) given` : "";
  }

  async function supply(properties: Property[], above: Property[]): Promise<void> {
    const source = await sourceOf(properties.filter(isOpen), above);
    const parts = properties.filter(isOpen);
    if (parts.length === 0) return;
    const sqlOf = platform.usesDefaultKeyword() ? rounded : withAffinity;
    const select = `select ${parts.map((at) => `${sqlOf(at)} as ${quoted(at)}`).join(", ")}${source}`;
    const cells = await driver.execute(select, [], "get", options.ctx);
    const found = driver.mapResult(cells, changeSet.meta);
    const values = parts.map((part) => [part.name, typed(part, found[part.name], orm)] as const);
    row.fill(changeSet, Object.fromEntries(values));
    // JSON's null would be sent as SQL's.
    for (const [name, value] of values) if (value === null) delete changeSet.payload[name];
  }
  await supply(wanted, []);
}

function expressionOf({ generated, defaultRaw = "" }: Property): string {
  return generated ? String(generated).replace(/ (stored|virtual)$/, "") : defaultRaw;
}

function usedBy(user: Property, meta: Meta): Property[] {
  const tokens = expressionOf(user).match(/'(?:\\.|[^'\\])*'|(?:`[^`]*`)+|[\p{L}\d_$]+\(?/gu) ?? [];
  const names = tokens.map((at) => at.replace(/^`|`$|`(`)/g, "$1").toLowerCase());
  return meta.props.filter((at) => {
    const column = at.fieldNames?.[0] ?? "";
    const isNamed = names.includes((at.column ?? column).toLowerCase());
    return at !== user && isNamed && holderOf(meta, column) === at;
  });
}

/** With a long number as text, MySQL would reckon in doubles. */
function literalOf({ columnTypes = [] }: Property, given: unknown, { platform }: Orm): string {
  const sql = platform.quoteValue(
    (given instanceof EntityIdentifier ? given.getValue() : given) ?? null,
  );
  const type = /^(?:bigint|decimal\(\d+,(\d+))/.exec(columnTypes[0] ?? "");
  return type ? `cast(${sql} as decimal(65, ${type[1] ?? 0}))` : sql;
}

/** Text that is a default of JSON, bytes or a number becomes that only as it is stored. */
function typed(
  { runtimeType, customType, columnTypes }: Property,
  value: unknown,
  { platform }: Orm,
): unknown {
  const isUnparsed = columnTypes?.[0] === "json" && platform.convertsJsonAutomatically();
  if (isUnparsed && typeof value === "string") return JSON.parse(value);
  if (value === null) return null;
  if (runtimeType === "Buffer") return Object(globalThis).Buffer.from(value);
  return runtimeType === "number" && !customType ? Number(value) : value;
}

/** MySQL would round a fraction as it stores it, and the entity would have another key. */
function rounded({ defaultRaw = "", columnTypes = [] }: Property): string {
  const type = /^(?:decimal\(\d+,(\d+)|(?!point)\w*int\b)/.exec(columnTypes[0] ?? "");
  return type && /^[^'].*[./]/.test(defaultRaw)
    ? `round(${defaultRaw}, ${type[1] ?? 0})`
    : defaultRaw;
}

/** SQLite makes text of a number that it stores in a column of text. */
function withAffinity({ defaultRaw = "", columnTypes = [] }: Property): string {
  return /char|clob|text/i.test(columnTypes[0] ?? "") ? `cast(${defaultRaw} as text)` : defaultRaw;
}
