import { objectLiteral, type Entries } from "../../emit/literals";
import type { RowMember } from "../../mapping/rows";
import type { ColumnSchemas } from "./column-schemas";

export interface ColumnCode extends RowMember {
  readonly select: string;
  /** Absent for a column that is never written. */
  readonly write: string | undefined;
}

type WriteSchemas = Readonly<Record<"insert" | "update", string>>;

/** Derives a table's insert from its row's schema, and its update from the insert. */
export function writeSchemas(
  columns: readonly ColumnCode[],
  names: { readonly select: string; readonly insert: string | undefined },
  tools: ColumnSchemas,
): WriteSchemas {
  const written = columns.filter(({ write }) => write !== undefined);
  if (columns.some(({ key }) => key in Object.prototype)) return spelledOut(written, tools);

  const mask = (some: readonly ColumnCode[]): Entries => some.map(({ key }) => [key, "true"]);
  const call = (method: string, entries: Entries): string =>
    entries.length > 0 ? `.${method}(${objectLiteral(entries)})` : "";
  const changed = written.filter(({ write, select }) => write !== select);
  const defaulted = written.filter(({ insert }) => insert === "optional");
  const isAllOptional = defaulted.length > 0 && defaulted.length === written.length;
  const all =
    names.select +
    call("omit", mask(columns.filter(({ write }) => write === undefined))) +
    call(
      "extend",
      changed.map(({ key, write }) => [key, write]),
    );
  const fixed = written.filter(({ isUpdatable }) => !isUpdatable);
  return {
    insert: all + (isAllOptional ? ".partial()" : call("partial", mask(defaulted))),
    update: `${names.insert ?? all}${call("omit", mask(fixed))}.partial()`,
  };
}

/** With a column such as `constructor`, which every object inherits, no mask of keys type-checks. */
function spelledOut(columns: readonly ColumnCode[], tools: ColumnSchemas): WriteSchemas {
  const object = (
    some: readonly ColumnCode[],
    isOptional: (column: ColumnCode) => boolean,
  ): string => {
    const entries: Entries = some.map((column) => {
      const { key, write } = column;
      return [key, write && isOptional(column) ? optional(key, write, tools) : write];
    });
    return `${tools.z()}.object(${objectLiteral(entries, "lines")})`;
  };
  return {
    insert: object(columns, ({ insert }) => insert === "optional"),
    update: object(
      columns.filter(({ isUpdatable }) => isUpdatable),
      () => true,
    ),
  };
}

/** Where a key such as `constructor` is left out, Zod would find the one that every object inherits. */
export function optional(key: string, schema: string, tools: ColumnSchemas): string {
  const plain = `${schema}.optional()`;
  return key in Object.prototype ? `${tools.helper("ownValue")}(${plain}).optional()` : plain;
}
