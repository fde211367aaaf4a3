// Makes the database's side of a comparison equal the entities' wherever the two mean the same.
import { isSameDefault, isSameSql, plain } from "./same-sql";
import type { Check, Column, ForeignKey, Schema, Table } from "./schema-model";

/** `known` has the plain names of the tables on either side. */
export function alignTable(found: Table, declared: Table, known: Set<string>): void {
  const columns = new Map(found.getColumns().map((column) => [column.name, column]));
  for (const column of declared.getColumns()) {
    const existing = columns.get(column.name);
    if (existing) alignColumn(existing, column);
  }
  if (isSameSql(found.comment, declared.comment))
    Object.assign(found, { comment: declared.comment });
  alignIndexes(found, declared);
  alignChecks(found.getChecks(), declared.getChecks());
  alignForeignKeys(found.getForeignKeys(), Object.values(declared.getForeignKeys()), known);
}

function alignColumn(found: Column, declared: Column): void {
  const adopt = (...keys: string[]): void => {
    for (const key of keys) Reflect.set(found, key, Reflect.get(declared, key));
  };
  const exact = { ...found, ...found.exact };
  const typeOf = ({ type, unsigned }: Column): string =>
    type
      .replace(/^public\.| unsigned| collate \S+$/g, "")
      .replace(/(\[\])+$/, " array")
      .replace(/^integer/, "int")
      .replace(/^(small|big|)serial$/, "$1int") +
    (unsigned || type.includes(" unsigned") ? " unsigned" : "");
  // An exact type says itself whether it is unsigned.
  const unsigned = !found.exact?.type && found.unsigned === true;
  if (isSameSql(typeOf({ ...exact, unsigned }), typeOf(declared)))
    adopt(
      "type",
      "mappedType",
      "length",
      "precision",
      "scale",
      "unsigned",
      "enumItems",
      "nativeEnumName",
    );
  if (!exact.nullable === !declared.nullable) adopt("nullable");
  if (!exact.autoincrement === !declared.autoincrement) adopt("autoincrement");
  const isSame = found.hasUnreadableDefault
    ? declared.default != null
    : [exact.default, found.default ?? exact.default].some((sql) =>
        isSameDefault(sql, declared.default),
      );
  if (!declared.autoincrement && isSame) {
    if (/^nextval\(/i.test(String(exact.default)))
      Object.assign(declared, { default: null }, { autoincrement: found.autoincrement });
    adopt("default");
  }
  if (isSameSql(exact.generated, declared.generated)) adopt("generated");
  if (declared.type.endsWith(` collate ${found.collation}`)) adopt("collation");
  for (const key of ["collation", "comment", "extra"] as const) {
    if (isSameSql(exact[key], declared[key])) adopt(key);
  }
}

function alignIndexes(found: Table, declared: Table): void {
  const wanted = declared.getIndexes();
  for (const index of found.getIndexes()) {
    // SQLite names the index of a UNIQUE constraint itself.
    const isUnnamed = index.primary || index.keyName.startsWith("sqlite_");
    const columnsOf = ({ columnNames, expression }: typeof index): string => {
      const names = isUnnamed && !index.primary && expression ? columnsIn(expression) : columnNames;
      return String(index.primary ? names.map((at) => at.replace(/["'`]/g, "")).sort() : names);
    };
    const at = wanted.findIndex(
      (other) =>
        other.primary === index.primary &&
        other.unique === index.unique &&
        (isUnnamed || other.keyName === index.keyName) &&
        columnsOf(other) === columnsOf(index) &&
        isSameSql(other.where, index.where),
    );
    if (at < 0) continue;
    for (const key of Object.keys(index)) Reflect.deleteProperty(index, key);
    Object.assign(index, ...wanted.splice(at, 1));
  }
}

/** Of an index that is given as SQL, which names itself and its table first. */
function columnsIn(sql: string): string[] {
  const names = sql.replace(/ COLLATE "[^"]*"/g, "").match(/(?:"[^"]*")+/g) ?? [];
  return names.slice(2).map((name) => name.slice(1, -1).replaceAll('""', '"'));
}

function alignChecks(found: Check[], declared: Check[]): void {
  const wanted = [...declared];
  // SQLite's have no name here, and MariaDB's cannot be created under that of an index.
  for (const check of found) {
    const isSame = ({ name, expression }: Check): boolean =>
      (check.name === "" || name === check.name || name === `${check.name}_check`) &&
      isSameSql(expression, check.expression);
    const at = wanted.findIndex(isSame);
    if (at >= 0) Object.assign(check, ...wanted.splice(at, 1));
    else check.name ||= plain(check.expression);
  }
}

function alignForeignKeys(
  found: Record<string, ForeignKey>,
  declared: ForeignKey[],
  known: Set<string>,
): void {
  const tableOf = ({ referencedTableName }: ForeignKey): string =>
    plain(referencedTableName.replace(/^.*\./, ""));
  // What follows a rule is the list of columns that it sets.
  const rulesOf = ({ updateRule, deleteRule }: ForeignKey): string =>
    String(
      [updateRule, deleteRule].map((rule = "") =>
        rule.toLowerCase().replace(/restrict|no action| ?\(.*/g, ""),
      ),
    );
  // A table can have the same key twice.
  const taken = new Set<ForeignKey>();
  for (const [name, key] of Object.entries(found)) {
    const same = declared.find(
      (other) =>
        !taken.has(other) &&
        (other.constraintName === name || name.startsWith("sqlite_")) &&
        isSameSql(other.columnNames, key.columnNames) &&
        key.referencedColumnNames.every(
          (column, at) => column === null || isSameSql(column, other.referencedColumnNames[at]),
        ) &&
        tableOf(other) === tableOf(key) &&
        rulesOf(other) === rulesOf(key) &&
        isSameSql(other.deferMode, key.deferMode),
    );
    // A key to a partition, or to a table that neither side has, is not the entities' to drop.
    const isKnown = known.has(tableOf(key));
    if (same || (!isKnown && !declared.some((other) => other.constraintName === name)))
      delete found[name];
    if (!same) continue;
    found[same.constraintName] = same;
    taken.add(same);
  }
}

export function alignViews(found: Schema, declared: Schema): void {
  // MySQL qualifies each name with the database's.
  const bodyOf = (sql: string): string =>
    plain(
      sql
        .replace(
          /^create\s+(?:[^"'`[(]|"[^"]*"|`[^`]*`|\[.*?\]|\(.*?\))*?\bas\b|( with \w+ check option)?;?\s*$/gis,
          "",
        )
        .replace(/`(?:[^`]|``)*`\./g, ""),
    );
  for (const view of found.getViews?.() ?? []) {
    const same = declared
      .getViews?.()
      .find(
        ({ name, definition }) =>
          name === view.name && bodyOf(definition) === bodyOf(view.definition),
      );
    if (same) view.definition = same.definition;
  }
}
