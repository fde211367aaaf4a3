// Random schemas whose names clash, are reserved, or are no identifiers.
import fc from "fast-check";

const nouns =
  `kite kites Kite KITE user users order orders item Item_s parent children child data news
  id Id ID index runtime enums mixins entities entity link observe class default delete Date Map Set
  Object Promise Record Partial Iterable Array constructor toJSON toRow fromRow prototype __proto__
  name length then init relate initialize defineEntity KiteInit kite_row kite_json AnyKite JsonValue
  con aux 2fast 007 größe 表 é e\u0301 $ _ - % a-b a_b aB a__b kite_id kiteId user_id parent_id orders_id
  users_by_kite kite_ref undefined null await this type DB`.split(/\s+/);
const name = fc.constantFrom(...nouns, "two words", " ", "a/b", "it's", "*/");
const type = fc.constantFrom("integer", "text", "timestamptz", "jsonb", "bytea", "bigint", "mood");

const column = fc.record({
  name,
  type,
  nullable: fc.boolean(),
  unique: fc.boolean(),
  /** Which table it points at, if any. */
  target: fc.option(fc.nat(20), { freq: 2, nil: undefined }),
});

const table = fc.record({
  schema: fc.constantFrom("public", "public", "public", "sales", "Kite", "index"),
  name,
  key: fc.option(name, { freq: 5, nil: undefined }),
  columns: fc.uniqueArray(column, { minLength: 1, maxLength: 4, selector: (c) => c.name }),
});

export const awkwardTables = fc.uniqueArray(table, {
  minLength: 2,
  maxLength: 8,
  selector: ({ schema, name }) => `${schema}.${name}`,
});

/** Each key points at one of `targets`, so that adding a table moves no key. */
export function schemaOf(tables, targets = tables) {
  const keyed = targets.filter(({ key }) => key !== undefined);
  const entries = tables.map(({ schema, name, key, columns }) => {
    const own = columns.filter((column) => column.name !== key);
    const targetOf = ({ target }) => (target === undefined ? target : keyed[target % keyed.length]);
    const definition = {
      columns: [
        ...(key === undefined ? [] : [{ name: key, type: "integer", primaryKey: true }]),
        ...own.map((column) => {
          const { target, ...rest } = column;
          return { ...rest, type: targetOf(column) ? "integer" : column.type };
        }),
      ],
      foreignKeys: own.filter(targetOf).map((column) => ({
        columns: [column.name],
        references: `${targetOf(column).schema}.${targetOf(column).name}`,
      })),
    };
    return [`${schema}.${name}`, definition];
  });
  return { enums: { mood: ["glad", "sad"] }, tables: Object.fromEntries(entries) };
}
