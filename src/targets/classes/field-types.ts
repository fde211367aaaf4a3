// A field's type on the object, in JSON, and in a row.
import { dialectNamed } from "../../dialects/registry";
import { arrayTypeOf } from "../../emit/literals";
import type { ModuleScope } from "../../emit/module-scope";
import { customTypeOf, literalUnion, orNull } from "../../emit/value-types";
import type { Field } from "../../model/types";
import type { ColumnType, DialectName, TypeKind } from "../../schema/types";
import { runtimeModule } from "./runtime-file";

/** The conversions of the runtime, with the type that each gives and its form in JSON. */
const codecs = {
  unknown: ["unknown", "unknown"],
  text: ["string", "string"],
  integer: ["number", "number"],
  number: ["number", "number"],
  bigint: ["bigint", "string"],
  decimal: ["string", "string"],
  boolean: ["boolean", "boolean"],
  bit: ["boolean", "boolean"],
  date: ["string", "string"],
  time: ["string", "string"],
  interval: ["string", "string"],
  timestamp: ["Date", "string"],
  binary: ["Uint8Array", "string"],
  json: ["JsonValue", "JsonValue"],
} as const;

export type CodecName = keyof typeof codecs;

const codecsByKind: Readonly<Record<Exclude<TypeKind, "other">, CodecName>> = {
  boolean: "boolean",
  tinyint: "integer",
  smallint: "integer",
  integer: "integer",
  bigint: "bigint",
  real: "number",
  double: "number",
  decimal: "decimal",
  money: "decimal",
  char: "text",
  varchar: "text",
  text: "text",
  uuid: "text",
  xml: "text",
  date: "date",
  time: "time",
  timetz: "time",
  timestamp: "timestamp",
  timestamptz: "timestamp",
  interval: "interval",
  binary: "binary",
  varbinary: "binary",
  blob: "binary",
  json: "json",
  enum: "text",
  set: "text",
};

const codecsByDriverValue: Readonly<Partial<Record<string, CodecName>>> = {
  string: "text",
  number: "number",
  boolean: "boolean",
  Buffer: "binary",
  Date: "timestamp",
};

const driverShapes: Readonly<Partial<Record<string, string>>> = {
  point: "{ x: number; y: number }",
  circle: "{ x: number; y: number; radius: number }",
};

const driverTypes: Readonly<Partial<Record<string, string>>> = {
  ...driverShapes,
  Buffer: "Uint8Array",
  json: "JsonValue",
  interval: "object",
};

/** A plain type that the user asks for is converted to, so that it holds at run time too. */
const codecsByOverride = new Map<string, CodecName>([
  ["number", "number"],
  ["bigint", "bigint"],
  ["boolean", "boolean"],
  ["string", "text"],
  ["Date", "timestamp"],
  ["unknown", "unknown"],
]);

export class FieldTypes {
  constructor(private readonly dialect: DialectName) {}

  codec({ column: { type }, customType, validate }: Field): CodecName {
    const own = this.#columnCodec(type);
    const asked =
      customType &&
      !customType.import &&
      !validate &&
      codecsByOverride.get(customType.text.replace(/(\[\])+$/, ""));
    if (!asked || own === "json" || codecs[own][0] === codecs[asked][0]) return own;
    return asked === "number" && own === "bigint" ? "integer" : asked;
  }

  isUnknown(field: Field): boolean {
    return (
      !field.customType && this.codec(field) === "unknown" && !this.#driverShape(field.column.type)
    );
  }

  /** The values that a row may hold, unless the user's type says otherwise. */
  isListed(field: Field): boolean {
    return field.values !== undefined && this.codec(field) === this.#columnCodec(field.column.type);
  }

  value(field: Field, scope: ModuleScope): string {
    return orNull(customTypeOf(field, scope) ?? this.#converted(field, 0, scope), field.nullable);
  }

  json(field: Field, scope: ModuleScope): string {
    const [value, json] = codecs[this.codec(field)];
    const isAsTyped = value === json && !field.serialize;
    const custom = isAsTyped ? customTypeOf(field, scope) : undefined;
    return orNull(custom ?? this.#converted(field, 1, scope), field.nullable);
  }

  /** What the driver gives, or what `toRow` gives for a new value that the driver's form cannot hold. */
  row(field: Field, scope: ModuleScope): string {
    const { type } = field.column;
    const driver = dialectNamed(this.dialect).driverValue(type);
    const dimensions = type.dimensions ?? 0;
    const listed =
      type.kind !== "set" && !dimensions && this.isListed(field) && literalUnion(field, scope);
    if (listed) return orNull(listed, field.nullable);
    const spell = (name: string): string =>
      name === "JsonValue" ? scope.type(runtimeModule, name) : name;
    const given = arrayTypeOf(
      spell(driverTypes[driver.type] ?? driver.type),
      driver.dimensions ?? 0,
    );
    if (given === "unknown") return given;
    const written = arrayTypeOf(spell(this.#written(field)), dimensions);
    return orNull(written === given ? given : `${given} | ${written}`, field.nullable);
  }

  #written(field: Field): string {
    const { dialect } = this;
    const codec = this.codec(field);
    const hasNumbers = dialect === "mysql" || dialect === "sqlite";
    switch (codec) {
      case "boolean":
        return hasNumbers ? "number" : "boolean";
      case "bit":
        return "Uint8Array";
      case "bigint":
        return dialect === "sqlite" || dialect === "oracle" ? "bigint" : "string";
      case "date":
      case "timestamp":
        return dialect === "sqlite" ? "string" : "Date";
      case "time":
        return dialect === "mssql" ? "Date" : "string";
      case "json":
        return dialect === "sqlite" || dialect === "mssql" ? "string" : "JsonValue";
      default:
        return this.#driverShape(field.column.type) ?? codecs[codec][0];
    }
  }

  #converted(field: Field, form: 0 | 1, scope: ModuleScope): string {
    const { type } = field.column;
    const plain = codecs[this.codec(field)][form];
    const element =
      (this.isListed(field) ? literalUnion(field, scope) : undefined) ??
      (plain === "JsonValue"
        ? scope.type(runtimeModule, plain)
        : (this.#driverShape(type) ?? plain));
    return arrayTypeOf(element, type.kind === "set" ? 1 : (type.dimensions ?? 0));
  }

  #columnCodec(type: ColumnType): CodecName {
    if (type.kind === "boolean" && type.name === "bit" && this.dialect === "mysql") return "bit";
    if (type.kind !== "other") return codecsByKind[type.kind];
    return codecsByDriverValue[dialectNamed(this.dialect).driverValue(type).type] ?? "unknown";
  }

  #driverShape(type: ColumnType): string | undefined {
    return type.kind === "other"
      ? driverShapes[dialectNamed(this.dialect).driverValue(type).type]
      : undefined;
  }
}
