import { labelledType } from "../../dialects/mysql/types";
import { enumColumnType } from "../../schema/column-type";
import type { Column, ColumnType, EnumType, Table } from "../../schema/types";
import { nativeType, portableType } from "./translate-type";
import type { Translation } from "./translation";

/** A named type where the engine has them, else an inline enum, else text that needs a check. */
export function translateEnum(table: Table, column: Column, { from, to }: Translation): ColumnType {
  const { type } = column;
  const { values = [] } = type;
  if (to.features.has("namedTypes") && values.every((label) => Buffer.byteLength(label) < 64)) {
    const own: EnumType = { schema: table.schema, name: `${table.name}_${column.name}`, values };
    return enumColumnType({ ...own, ...type.enum });
  }
  if (to.features.has("inlineEnums") && areInlineLabels(values))
    return labelledType("enum", values);
  return nativeType(portableType(type, from), to);
}

/** MySQL trims labels, reports no emoji in them, and compares them without case or accents. */
function areInlineLabels(labels: readonly string[]): boolean {
  const folded = labels.map((label) =>
    label.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase(),
  );
  return (
    labels.length > 0 &&
    new Set(folded).size === labels.length &&
    labels.every((label) => label.length <= 255 && !/ $|[\u{10000}-\u{10ffff}]/u.test(label))
  );
}
