import { dialectNamed, factsOf } from "../../dialects/registry";
import { allowedValuesOf } from "../../schema/allowed-values";
import { isInteger, isText } from "../../schema/column-type";
import { keyOf } from "../../schema/names";
import type { Check, Column, ColumnType, Domain, Schema, Table } from "../../schema/types";
import { indexBy } from "../../support/collections";
import type { BuildContext } from "../context";
import type { TypeDeclaration } from "../declarations";
import type { Field } from "../types";

export type ColumnFacts = Pick<Field, "nullable" | "default" | "insert" | "values">;

export interface TypeOverride {
  readonly key: string;
  readonly declaration: TypeDeclaration;
  /** Whether the key names the element of an array column. */
  readonly perElement: boolean;
}

/** What the schema says of a column beyond its own definition: through domains and checks. */
export class ColumnReader {
  readonly #domains: ReadonlyMap<string, Domain>;
  readonly #overrides = new Map<string, Omit<TypeOverride, "perElement">>();
  readonly #listed = new WeakMap<Check, ReturnType<typeof allowedValuesOf>>();

  constructor(
    schema: Schema,
    private readonly context: BuildContext,
  ) {
    this.#domains = indexBy(schema.domains, keyOf);
    for (const [key, value] of Object.entries(context.options.types ?? {})) {
      const [, element = key, brackets = ""] = /^(.*?)((?:\[\])*)$/s.exec(key) ?? [];
      const parsed = dialectNamed(context.dialect).parseType(element);
      // `decimal` stands for every `numeric(p,s)`, and `boolean` for MySQL's `tinyint(1)` alone.
      const isExact = element.includes("(") || parsed?.kind === "boolean";
      const spelling = (isExact ? parsed?.native : parsed?.name) ?? element;
      const declaration = typeof value === "string" ? { type: value } : value;
      this.#overrides.set(spelling.toLowerCase() + brackets, { key, declaration });
    }
  }

  factsOf(table: Table, column: Column): ColumnFacts {
    const { type, generated, computed } = column;
    const domains = type.arrayOfDomain ? [] : this.#domainsOf(type);
    // An outer join gives NULL even for a NOT NULL domain.
    const isStored = table.kind === "table";
    const nullable = column.nullable && !(isStored && domains.some((domain) => !domain.nullable));
    const fallback = isStored ? domains.find((domain) => domain.default)?.default : undefined;
    const isWritten = isStored && !computed && generated !== "always" && generated !== "system";
    const takesNull = nullable && !column.refusesNewNulls;
    const isOptional = takesNull || (column.default ?? fallback ?? generated) !== undefined;
    return {
      nullable,
      default: column.default ?? fallback,
      insert: !isWritten ? "never" : isOptional ? "optional" : "required",
      values: type.values ?? this.#checkedValues(table, column, domains),
    };
  }

  /** The most specific entry of `types`: by domain, enum, whole spelling, then name. */
  overrideFor(type: ColumnType): TypeOverride | undefined {
    if (this.#overrides.size === 0) return undefined;
    const named = [...this.#domainsOf(type), type.enum ?? []].flat();
    const spellings = [
      ...named.flatMap(({ schema, name }) => [`${schema}.${name}`, name]),
      ...[type.native, type.name],
    ].map((spelling) => spelling.toLowerCase());
    const brackets = "[]".repeat(type.dimensions ?? 0);
    for (const spelling of spellings) {
      const whole = this.#overrides.get(spelling + brackets);
      const found = whole ?? this.#overrides.get(spelling);
      const isArrayDomain = !type.arrayOfDomain && spelling === type.domain?.name.toLowerCase();
      if (found) return { ...found, perElement: !whole && !isArrayDomain };
    }
    return undefined;
  }

  #domainsOf({ domain: name }: ColumnType): Domain[] {
    const domain = name && this.#domains.get(keyOf(name));
    return domain ? [domain, ...this.#domainsOf(domain.type)] : [];
  }

  #checkedValues(table: Table, column: Column, domains: readonly Domain[]): string[] | undefined {
    const { kind, dimensions = 0, length = 0 } = column.type;
    const isNumber = isInteger(kind) && kind !== "bigint";
    if (dimensions > 1 || !(isText(kind) || isNumber)) return undefined;
    const valuesIn = (check: Check, name: string): (readonly string[])[] =>
      this.#valuesIn(check, name, dimensions === 1);
    const [first, ...others] = [
      ...table.checks.flatMap((check) => valuesIn(check, column.name)),
      ...domains.flatMap(({ checks }) => checks.flatMap((check) => valuesIn(check, "VALUE"))),
    ];
    const values = first?.filter((value) => others.every((list) => list.includes(value)));
    if (!values?.length || (isNumber && !values.every((value) => /^(0|-?[1-9]\d*)$/.test(value)))) {
      return undefined;
    }
    // These engines hand out a char(n) padded with spaces.
    const isPadded = kind === "char" && factsOf(this.context.dialect).features.has("paddedChars");
    // The engine counts an emoji once, and `padEnd` twice.
    const padded = (value: string): string =>
      value + " ".repeat(Math.max(length - [...value].length, 0));
    return isPadded ? [...new Set(values.map(padded))] : values;
  }

  #valuesIn(check: Check, column: string, ofElements: boolean): (readonly string[])[] {
    const { dialect } = this.context;
    if (!this.#listed.has(check)) this.#listed.set(check, allowedValuesOf(check, dialect));
    const listed = this.#listed.get(check);
    const ignoresCase = !factsOf(dialect).features.has("exactNamesInChecks") || column === "VALUE";
    const fold = (name: string): string => (ignoresCase ? name.toLowerCase() : name);
    const isOwn = listed && fold(listed.column) === fold(column);
    return isOwn && (listed.ofElements ?? false) === ofElements ? [listed.values] : [];
  }
}
