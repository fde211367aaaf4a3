import type { Facts } from "../../dialects/facts";
import { listOf, stringList, stringLiteral } from "../../emit/literals";
import type { ModuleScope } from "../../emit/module-scope";
import type { Bound } from "../../mapping/check-bounds";
import { hasLoss } from "../../mapping/inexact-driver";
import { maxLength } from "../../mapping/limits";
import type { RowMapping, RowMember } from "../../mapping/rows";
import {
  customTypeOf,
  enumsModule,
  unpaddedValues,
  valueLiterals,
} from "../../mapping/value-types";
import type { ValueType } from "../../mapping/values";
import type { Field } from "../../model/types";
import { hasBinaryLabels, isInteger, isText } from "../../schema/column-type";
import { bigintSchema, boundChecks, numberSchema, numericTextSchema } from "./number-schemas";
import type { Helper, SharedSchemas } from "./shared-schemas";

export type Direction = "select" | "write";

/** A type of the user's that Zod can check by itself. */
const plainTypes = new Map<string, ValueType>(
  (["string", "number", "bigint", "boolean", "Date", "Buffer", "unknown"] as const).map((type) => [
    type,
    type,
  ]),
);

/** The schemas of one file's columns. */
export class ColumnSchemas {
  readonly facts: Facts;

  constructor(
    private readonly mapping: RowMapping,
    private readonly shared: SharedSchemas,
    private readonly scope: ModuleScope,
  ) {
    this.facts = mapping.facts;
  }

  /** The local name of Zod's `z`. */
  z(): string {
    return this.scope.value("zod", "z");
  }

  helper(name: Helper): string {
    return this.shared.use(name, this.scope);
  }

  of(member: RowMember, bounds: readonly Bound[], direction: Direction): string {
    const { field, value } = member;
    // Where the engine stores whatever it is given, the sizes hold only for new values.
    const isSized = direction === "write" || this.facts.features.has("enforcedSizes");
    const limits = field.column.type.dimensions ? [] : bounds;
    const stored = (type = value.type): string =>
      this.#list(member, this.#element(member, type, limits, isSized, direction), direction);
    const schema = this.#customized(member, stored, direction);
    const takesNull = field.nullable && !(direction === "write" && field.column.refusesNewNulls);
    return takesNull && !schema.endsWith(".unknown()") ? `${schema}.nullable()` : schema;
  }

  #list({ field, value }: RowMember, element: string, direction: Direction): string {
    if (value.dimensions === 0) return element;
    const outer = ".array()".repeat(value.dimensions - 1);
    if (direction === "write" || value.type === "json") return `${element}.array()${outer}`;
    return this.mapping.hasNullElements(field)
      ? `${element}.nullable().array()${outer}`
      : `${this.helper("storedArray")}(${element})${outer}`;
  }

  #customized(
    member: RowMember,
    stored: (type?: ValueType) => string,
    direction: Direction,
  ): string {
    const { field, value } = member;
    const { customType, validate, serialize, description } = field;
    if (field.customElements && value.isArrayText) return stored();
    if (validate) {
      const args = [
        this.scope.reference(validate),
        ...(description ? [stringLiteral(description)] : []),
      ];
      const base = customType ? `${this.z()}.unknown()` : stored();
      const toStored =
        serialize && direction === "write"
          ? `.transform((value) => ${this.scope.reference(serialize)}(value))`
          : "";
      const dimensions = field.customElements ? value.dimensions : 0;
      return `${base}.transform(${this.helper("validatedBy")}(${args.join(", ")}))${toStored}${".array()".repeat(dimensions)}`;
    }
    if (!customType || serialize) return stored();
    const plain = customType.import ? undefined : plainTypes.get(customType.text);
    if (plain && (field.customElements || value.dimensions === 0)) return stored(plain);
    // No driver is set up to convert text, so the column's own limits still apply to it.
    const { kind } = field.column.type;
    const base = isText(kind) || kind === "enum" || kind === "uuid" ? stored() : "";
    return `${this.helper("typed")}<${customTypeOf(field, this.scope)}>(${base})`;
  }

  #element(
    member: RowMember,
    given: ValueType,
    bounds: readonly Bound[],
    isSized: boolean,
    direction: Direction,
  ): string {
    const { field, value } = member;
    const { type } = field.column;
    const number = { type, bounds, isSized };
    if (value.isListed && given === value.type) return this.#listed(field, given, direction);
    switch (given) {
      case "string":
        if (value.isArrayText) return `${this.z()}.string()`;
        if (type.kind === "bigint" || type.kind === "decimal")
          return numericTextSchema(number, this);
        return this.#text(field, bounds, isSized);
      case "number": {
        // pg gives the decimals in an array as numbers, also NaN and Infinity.
        const isDecimalElement = type.kind === "decimal" && value.dimensions > 0;
        const isUnbounded =
          isDecimalElement && (direction === "select" || type.precision === undefined);
        const schema = isUnbounded
          ? this.helper("anyNumber")
          : numberSchema({ ...number, mayBeRounded: this.#acceptsRounding(field) }, this);
        const check = hasLoss("longDecimals", field, this.mapping)
          ? `.check(${this.helper("unrounded")})`
          : "";
        // A precision keeps Infinity out, but not NaN.
        return `${schema}${check}${isDecimalElement && !isUnbounded ? `.or(${this.z()}.nan())` : ""}`;
      }
      case "Date":
        return this.#date(member, direction);
      case "bigint":
        return bigintSchema(number, this);
      case "numberOrBigint":
        return `${this.z()}.union([${numberSchema(number, this)}, ${bigintSchema(number, this)}])`;
      case "numberOrString":
        return `${this.z()}.union([${numberSchema(number, this)}, ${this.helper("int64Text")}])`;
      case "Buffer":
        if (direction === "write" && hasBinaryLabels(field.column)) {
          const text =
            type.kind === "set"
              ? this.#text(field, [], true)
              : this.#listed(field, "string", direction);
          return `${this.z()}.union([${text}, ${this.helper("bytes")}()])`;
        }
        return `${this.helper("bytes")}(${(isSized ? maxLength(type, this.facts) : undefined) ?? ""})`;
      case "json":
      case "interval":
        return this.helper(given);
      case "point":
      case "circle": {
        const keys = given === "point" ? ["x", "y"] : ["x", "y", "radius"];
        const hasInfinity = this.facts.features.has("infiniteFloats");
        const part = hasInfinity ? this.helper("anyNumber") : `${this.z()}.number()`;
        const shape = `${this.z()}.object({ ${keys.map((key) => `${key}: ${part}`).join(", ")} })`;
        if (direction === "select") return shape;
        const column = stringLiteral(this.facts.quoteName(field.column.name));
        const srid = this.mapping.isShape(type) ? (type.srid ?? `{ column: ${column} }`) : "";
        return `${shape}.overwrite(${this.helper("bindable")}(${srid}))`;
      }
      default:
        return `${this.z()}.${given.toLowerCase()}()`;
    }
  }

  /** Whoever asks for a 64-bit integer as a number has chosen to have it rounded. */
  #acceptsRounding({ customType }: Field): boolean {
    return customType !== undefined || this.mapping.options.bigint === "number";
  }

  /** A zero date can be read where it is the default, but the driver would write another value. */
  #date({ field, oddDate }: RowMember, direction: Direction): string {
    if (oddDate === "infinity") return this.helper("dateOrInfinity");
    if (oddDate === "zero" && direction === "select") return this.helper("dateOrZero");
    const mayBeZero =
      field.column.type.kind === "date" &&
      this.facts.features.has("zeroDates") &&
      this.mapping.options.date === undefined;
    return mayBeZero ? this.helper("nonZeroDate") : `${this.z()}.date()`;
  }

  #listed(field: Field, given: ValueType, direction: Direction): string {
    if (field.enumName) return this.scope.value(enumsModule, `${field.enumName}Schema`);
    const method = isInteger(field.column.type.kind) ? "literal" : "enum";
    const unpadded = direction === "write" ? unpaddedValues(field).map(stringLiteral) : [];
    return `${this.z()}.${method}(${listOf([...(valueLiterals(field, given) ?? []), ...unpadded])})`;
  }

  #text(
    { column: { type }, values = [] }: Field,
    bounds: readonly Bound[],
    isSized: boolean,
  ): string {
    if (type.kind === "set") return `${this.helper("setOf")}(${stringList(values)})`;
    // `z.uuid()` would ask for a version, which no database does.
    if (type.kind === "uuid" && isSized) return `${this.z()}.guid()`;
    const length = isSized ? maxLength(type, this.facts) : undefined;
    const limits: Bound[] =
      length === undefined ? [] : [{ side: "max", value: length, isExclusive: false }];
    const checked = isText(type.kind) ? bounds.map(onWholeNumbers) : [];
    return `${this.z()}.string()${boundChecks([...limits, ...checked])}`;
  }
}

/** A length has no `gt` or `lt`: more than 2 is at least 3. */
function onWholeNumbers({ side, value, isExclusive }: Bound): Bound {
  const min = isExclusive ? Math.floor(value) + 1 : Math.ceil(value);
  const max = isExclusive ? Math.ceil(value) - 1 : Math.floor(value);
  return { side, value: side === "min" ? min : max, isExclusive: false };
}
