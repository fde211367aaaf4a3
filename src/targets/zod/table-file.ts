import { docsOf, objectKey } from "../../emit/literals";
import { ModuleScope } from "../../emit/module-scope";
import type { Statement, TargetFile } from "../../emit/statements";
import { checkBounds } from "../../mapping/check-bounds";
import { warnOfLostSrid } from "../../mapping/inexact-driver";
import type { RowMapping } from "../../mapping/rows";
import type { RowModel } from "../../model/types";
import type { Write } from "../../schema/types";
import { quoted } from "../../support/problems";
import { ColumnSchemas } from "./column-schemas";
import type { SharedSchemas } from "./shared-schemas";
import { optional, writeSchemas, type ColumnCode } from "./write-schemas";

/** The types that a table's file exports. Each has a schema, whose name ends in `Schema`. */
export function typeNamesOf({ className, table }: RowModel): string[] {
  const takes = (write: Write): boolean =>
    table.kind === "table" || !!table.accepts?.includes(write);
  return [
    className,
    ...(takes("insert") ? [`${className}Insert`] : []),
    ...(takes("update") ? [`${className}Update`] : []),
  ];
}

/** A schema, and the type of the values that it gives. */
export function schemaAndType(
  name: string,
  initializer: string,
  z: string,
  comment?: string,
): Statement[] {
  return [
    { const: { name: `${name}Schema`, isExported: true, docs: docsOf(comment), initializer } },
    { type: { name, isExported: true, type: `${z}.infer<typeof ${name}Schema>` } },
  ];
}

export function tableFile(row: RowModel, context: RowMapping, shared: SharedSchemas): TargetFile {
  const names = typeNamesOf(row);
  const declared = names.flatMap((name) => [name, `${name}Schema`]);
  const scope = new ModuleScope(row.module, context.extension, declared);
  const schemas = new ColumnSchemas(context, shared, scope);
  const z = schemas.z();
  const columns = columnCode(row, schemas, context);

  const statements = schemaAndType(
    row.className,
    `${z}.object(${shapeOf(columns)})`,
    z,
    row.comment,
  );
  const [insert, update] = [`${row.className}Insert`, `${row.className}Update`];
  const base = names.includes(insert) ? `${insert}Schema` : undefined;
  if (names.length > 1) {
    const code = writeSchemas(columns, { select: `${row.className}Schema`, insert: base }, schemas);
    if (base) statements.push(...schemaAndType(insert, code.insert, z));
    if (names.includes(update)) statements.push(...schemaAndType(update, code.update, z));
  }
  return scope.file(statements);
}

function columnCode(row: RowModel, schemas: ColumnSchemas, context: RowMapping): ColumnCode[] {
  const boundsOf = checkBounds(row.table, context);
  return context.members(row).flatMap((member) => {
    if (member.key === "__proto__") {
      const table = quoted(context.label(row.table));
      context.warn(
        "unreachable-name",
        `The schemas of ${table} leave out "__proto__": Zod takes no such key.`,
      );
      return [];
    }
    const bounds = boundsOf(member.field.column);
    const isWritten = member.insert !== "never" || member.isUpdatable;
    if (isWritten) warnOfLostSrid(row.table, member.field, context);
    const write = isWritten ? schemas.of(member, bounds, "write") : undefined;
    const select = schemas.of(member, bounds, "select");
    const isAbsent = member.field.column.invisible;
    return { ...member, select: isAbsent ? optional(member.key, select, schemas) : select, write };
  });
}

function shapeOf(columns: readonly ColumnCode[]): string {
  const lines = columns.map(({ key, field, select }) => {
    const [doc] = docsOf(field.comment);
    const comment = doc?.includes("\n")
      ? `/**\n * ${doc.replaceAll("\n", "\n * ")}\n */\n`
      : doc
        ? `/** ${doc} */\n`
        : "";
    return `${comment}${objectKey(key)}: ${select},`;
  });
  return `{\n${lines.join("\n")}\n}`;
}
