import { uniqueKeysOf } from "../../schema/keys";
import { keyOf, placeOf } from "../../schema/names";
import type { ColumnType, ForeignKey, ReferentialAction, Table } from "../../schema/types";
import { compact, indexBy, sameMembers } from "../../support/collections";
import { CascadePaths } from "./cascade-paths";
import { mayDiffer } from "./column-types";
import { describePart, type Translation } from "./translation";

const clauses = { onDelete: "ON DELETE", onUpdate: "ON UPDATE" } as const;

/** Takes tables whose columns and keys are the target's already. */
export function translateForeignKeys(tables: readonly Table[], translation: Translation): Table[] {
  const { from, to, warn } = translation;
  const byName = indexBy(tables, keyOf);
  const paths = { onDelete: new CascadePaths(), onUpdate: new CascadePaths() };

  function translateKey(source: ForeignKey, table: Table): ForeignKey[] {
    const lose = (what: string): void => {
      const place = placeOf(table, from.dialect);
      const subject = describePart("foreign key", source.name, source.columns, place);
      warn("untranslated-key", `${subject} ${what}.`);
    };
    const parent = byName.get(keyOf(source.references));
    const needsMatch = parent && to.dialect !== "sqlite" && from !== to;
    const key = needsMatch ? matchKey(source, table, parent, translation) : source;
    if (typeof key === "string") {
      lose(`is left out: ${to.title} needs ${key}`);
      return [];
    }

    function actionFor(event: keyof typeof clauses): ReferentialAction {
      const action = source[event];
      if (action === "no action" || action === "restrict") {
        return to[event].includes(action) ? action : "no action";
      }
      const isRequired = table.columns.some(
        (at) => !at.nullable && source.columns.includes(at.name),
      );
      let reason: string | undefined;
      if (!to[event].includes(action)) reason = `${to.title} does not have it`;
      else if (from === to) return action;
      else if (action === "set null" && isRequired) reason = "a column of it is NOT NULL";
      else if (
        to.dialect === "mssql" &&
        !paths[event].add(keyOf(source.references), keyOf(table))
      ) {
        reason = `${to.title} allows no cycle of actions and no second path to a table`;
      }
      if (reason) lose(`loses ${clauses[event]} ${action.toUpperCase()}: ${reason}`);
      return reason ? "no action" : action;
    }

    const deferrable = to.features.has("deferredForeignKeys") ? key.deferrable : undefined;
    if (key.deferrable && !deferrable) lose(`cannot be deferred in ${to.title}`);
    return [
      compact({
        ...key,
        deferrable,
        onDelete: actionFor("onDelete"),
        onUpdate: actionFor("onUpdate"),
      }),
    ];
  }

  return tables.map((table) => ({
    ...table,
    foreignKeys: table.foreignKeys.flatMap((key) => translateKey(key, table)),
  }));
}

/** The foreign key with its columns in the order of the key that it references, or what it lacks. */
function matchKey(
  key: ForeignKey,
  table: Table,
  parent: Table,
  translation: Translation,
): ForeignKey | string {
  const { dialect } = translation.to;
  const keys = uniqueKeysOf(dialect === "oracle" ? { ...parent, indexes: [] } : parent);
  const referenced = keys.find((columns) => sameMembers(columns, key.referencedColumns));
  if (!referenced) return "a unique key on the columns that it references";
  const columns = referenced.map((name) => key.columns[key.referencedColumns.indexOf(name)] ?? "");
  const typesMatch = columns.every((name, index) => {
    const [own, other] = [typeIn(table, name), typeIn(parent, referenced[index])];
    return own && other && mayDiffer(own, other, translation);
  });
  if (!typesMatch) return "the same types on both sides";
  return dialect === "postgres" ? key : { ...key, columns, referencedColumns: referenced };
}

function typeIn(table: Table, name: string | undefined): ColumnType | undefined {
  return table.columns.find((column) => column.name === name)?.type;
}
