// What `@Lossless()` corrects, and the tables that need each correction.
import { foreignCollations } from "../../../mapping/collations";
import { keyRelations, mayDangle } from "../../../mapping/relations";
import {
  hasBinaryLabels,
  hasParts,
  isBinary,
  isInteger,
  isLongDecimal,
  isTimestamp,
} from "../../../schema/column-type";
import { mayHoldNullKey } from "../../../schema/keys";
import type { DialectName } from "../../../schema/types";
import type { SupportFile, TypeOrmContext } from "../context";
import { closesCycle, mayPrecedeParent, mayReferToDefault } from "../cycles";
import type { MappedColumn, MappedTable } from "../mapped-table";
import {
  followsUpdates,
  hasLooseLinks,
  hasOwnedKey,
  hasOddLinks,
  hasTwinRelations,
  hasWideNames,
  isConverted,
  keyOf,
} from "./links";

/** Its file exports a function of the same name, in camel case. */
export interface Safeguard {
  readonly file: SupportFile;
  /** Whether a column needs it. Such a column of a view must say its type. */
  concerns?(column: MappedColumn, context: TypeOrmContext, table: MappedTable): boolean;
  isNeeded?(table: MappedTable, context: TypeOrmContext): boolean;
}

const isTable = ({ root }: MappedTable): boolean => root.table.kind === "table";
const isDate = ({ column: { type } }: MappedColumn): boolean =>
  type.kind === "date" || isTimestamp(type.kind);
const isJson = ({ type }: MappedColumn): boolean => /^jsonb?$/.test(type.name);

/** TypeORM joins the parts of a key with "_", and compares a date in one by the second. */
function hasBlurredKey(table: MappedTable): boolean {
  const key = keyOf(table);
  const texts = key.filter(({ column }) => /char|text|other|enum/.test(column.type.kind));
  return texts.length > 1 || key.some(({ column }) => isTimestamp(column.type.kind));
}

/** It takes such a value for changed in every save, since it is another object or holds a NaN. */
function hasObjects(table: MappedTable): boolean {
  const objects = /^(interval|point|circle|hstore|cube|vector|halfvec|geometry|geography|set)$/;
  const mayHoldNaN = ({ column: { type } }: MappedColumn): boolean =>
    !!type.dimensions && /^(decimal|real|double)$/.test(type.kind);
  return (
    isTable(table) &&
    [...table.columns.values()].some((it) => objects.test(it.type.name) || mayHoldNaN(it))
  );
}

const hasTransformer = ({ family }: MappedTable): boolean =>
  family.some(({ fields }) => fields.some(isConverted));

/** Without a key, the row that a trigger has changed cannot be found again. */
export function isTriggered({ root, isKeyless }: MappedTable): boolean {
  return !!root.table.hasTriggers && !isKeyless;
}

/** The others build on these two, so they come with any of them. */
export const foundations: readonly Safeguard[] = [
  { file: "row-keys", isNeeded: hasBlurredKey },
  { file: "stored-rows", isNeeded: hasObjects },
];

const everywhere: readonly Safeguard[] = [
  { file: "key-fields", isNeeded: ({ isRelated }) => isRelated },
  { file: "stale-keys", isNeeded: ({ family }) => family.flatMap(keyRelations).length > 0 },
  {
    file: "object-keys",
    concerns: ({ column: { name, type }, type: mapped }, _, { root }) =>
      root.table.foreignKeys.some(({ columns }) => columns.includes(name)) &&
      (!!type.dimensions || /^(interval|jsonb?|hstore|set)$/.test(mapped.name)),
  },
  {
    file: "dangling-keys",
    isNeeded: ({ family }, { facts }) =>
      family
        .flatMap(keyRelations)
        .some((it) => it.required && it.foreignKey && mayDangle(it.foreignKey, facts)),
  },
  {
    file: "quoted-names",
    isNeeded: ({ root: { table } }) =>
      [
        table,
        table.primaryKey ?? table,
        table.columns,
        table.indexes,
        table.uniques,
        table.checks,
        table.foreignKeys,
      ]
        .flat()
        .some(({ name = "" }) => /["`]/.test(name)) ||
      table.columns.some(
        ({ name, type }) =>
          name.includes("'") &&
          !!(type.dimensions ?? type.enum ?? type.domain ?? type.kind === "other"),
      ),
  },
  { file: "equal-rows", isNeeded: ({ isKeyless }) => isKeyless },
  { file: "keyless", isNeeded: (table) => table.isKeyless && isTable(table) },
  {
    file: "unloaded-fields",
    concerns: ({ column }, _, table) => isTable(table) && column.nullable,
  },
  {
    file: "triggered-rows",
    isNeeded: (table, context) => isTriggered(table) || followsUpdates(table, context),
  },
  { file: "moved-rows", isNeeded: hasOwnedKey },
  { file: "operators", isNeeded: hasTransformer },
  { file: "link-columns", isNeeded: hasOddLinks },
  { file: "members", isNeeded: ({ isRelated }) => isRelated },
  {
    file: "insert-order",
    isNeeded: (table, context) =>
      closesCycle(table, context) || mayPrecedeParent(table, context) || mayReferToDefault(table),
  },
  { file: "separate-queries", isNeeded: hasLooseLinks },
  {
    file: "pages",
    isNeeded: (table) =>
      table.isRelated &&
      (table.isKeyless ||
        keyOf(table).some(({ type }) => /^(bit$|real|float|double)/.test(type.name)) ||
        (table.key.columns.length > 1 && /\W/.test(table.key.columns.join("")))),
  },
];

const json: readonly Safeguard[] = [
  { file: "json", concerns: isJson },
  {
    file: "whole-keys",
    isNeeded: (table, context) =>
      !table.isKeyless &&
      keyOf(table).some(({ column: { type } }) => hasParts(type) || context.isRecord(type)),
  },
  {
    file: "json-digits",
    concerns: ({ column }, _, table) => isTable(table) && column.type.kind === "json",
  },
];

const defaultKeys: Safeguard = {
  file: "default-keys",
  isNeeded: (table) =>
    (table.isKeyless ? [...table.columns.values()] : keyOf(table)).some(
      ({ column }) => column.default,
    ),
};

/** After the codecs, so that it sees the cell before them. */
const booleanKeys: Safeguard = {
  file: "boolean-keys",
  isNeeded: (table, context) =>
    isTable(table) &&
    [...table.columns.values()].some(
      ({ column, type }) =>
        type.name === "boolean" &&
        ((!table.isKeyless && table.isPrimary(column.name)) || context.isLinked(column)),
    ),
};

/** For the engines that compare aliases without their case, also in quotes. */
const twinAliases: Safeguard = { file: "twin-aliases", isNeeded: hasTwinRelations };

/** `usual` is the engine's number of digits for a second where a column names none. */
const roundedKeys = (usual: number): Safeguard => ({
  file: "rounded-keys",
  isNeeded: (table) =>
    isTable(table) &&
    keyOf(table).some(
      ({ column: { type } }) => isTimestamp(type.kind) && (type.precision ?? usual) < 3,
    ),
});

/** Where the Date of a loaded key can remember more than its time. */
const copiedKeys: Safeguard = {
  file: "copied-keys",
  isNeeded: (table) =>
    isTable(table) &&
    !table.isKeyless &&
    keyOf(table).some(({ column }) => isTimestamp(column.type.kind)),
};

const writes: readonly Safeguard[] = [
  {
    file: "inserted-rows",
    concerns: ({ column }, _, table) =>
      isTable(table) &&
      !table.isKeyless &&
      (column.generated ?? column.default ?? column.computed) !== undefined,
  },
  {
    file: "mixed-upserts",
    concerns: ({ column }, _, table) => isTable(table) && (column.nullable || !!column.default),
  },
  {
    file: "cached-bytes",
    concerns: ({ column }, _, table) => isTable(table) && isBinary(column.type.kind),
  },
];

/** In the order in which they are installed. */
export const safeguards: Readonly<Record<DialectName, readonly Safeguard[]>> = {
  postgres: [
    ...everywhere,
    ...json,
    ...writes,
    { file: "given-ids", concerns: (mapped) => mapped.default.generated === "increment" },
    {
      file: "returned-keys",
      isNeeded: (table) =>
        isTable(table) &&
        keyOf(table).some(
          ({ column }) =>
            (column.type.domain ?? isTriggered(table)) && !column.default && !column.generated,
        ),
    },
    roundedKeys(6),
    copiedKeys,
    {
      file: "table-comments",
      isNeeded: (table) => isTable(table) && (table.root.table.comment ?? "").includes("'"),
    },
    {
      file: "repeated-keys",
      isNeeded: (table, context) => !table.isKeyless && context.mayRepeatKey(table.root.table),
    },
    { file: "postgres-aliases", isNeeded: hasWideNames },
    { file: "postgres-cubes", concerns: ({ type }) => type.name === "cube" },
    { file: "postgres-dates", concerns: isDate },
    {
      file: "postgres-arrays",
      concerns: ({ column, type }) =>
        !!column.type.dimensions && /^(enum|numeric|jsonb?|point|circle)$/.test(type.name),
    },
  ],
  mysql: [
    ...everywhere,
    ...json,
    ...writes,
    defaultKeys,
    roundedKeys(0),
    copiedKeys,
    twinAliases,
    { file: "mysql-dates", concerns: isDate },
    { file: "mysql-zero-dates", isNeeded: (table) => keyOf(table).some(isDate) },
    {
      file: "mysql-decimals",
      isNeeded: ({ root }) => root.table.columns.some(({ type }) => isLongDecimal(type)),
    },
    {
      file: "mysql-views",
      concerns: ({ column }, _, table) => !isTable(table) && isInteger(column.type.kind),
    },
    { file: "mysql-ids", concerns: ({ column }) => column.generated === "identity" },
    {
      file: "mysql-returning",
      concerns: ({ column }, _, table) => isTable(table) && column.name === "__proto__",
    },
    {
      file: "mysql-stamps",
      isNeeded: ({ root, family }) =>
        root.table.columns.some(({ onUpdate }) => onUpdate !== undefined) &&
        family.flatMap(keyRelations).some(({ required }) => !required),
    },
    { file: "mysql-labels", concerns: ({ column }) => hasBinaryLabels(column) },
    { file: "mysql-json", concerns: isJson },
    { file: "mysql-shapes", concerns: ({ column }, context) => context.isShape(column.type) },
    booleanKeys,
  ],
  sqlite: [
    ...everywhere,
    ...json,
    ...writes,
    defaultKeys,
    copiedKeys,
    twinAliases,
    { file: "sqlite-booleans", concerns: ({ type }) => type.name === "boolean" },
    {
      file: "sqlite-collations",
      isNeeded: ({ root }, context) => foreignCollations(root.table, context).length > 0,
    },
    {
      file: "sqlite-conditions",
      isNeeded: (table) => isTable(table) && table.key.columns.length > 1,
    },
    { file: "sqlite-dates", concerns: ({ type }) => /^(date)?time$/.test(type.name) },
    {
      file: "sqlite-keys",
      concerns: ({ column }, _, table) => isTable(table) && mayHoldNullKey(column),
    },
    {
      file: "sqlite-numbers",
      concerns: ({ column }) => /int|decimal|money|real|double|other/.test(column.type.kind),
    },
    booleanKeys,
  ],
  mssql: [...everywhere, twinAliases],
  oracle: everywhere,
};
