import { labelledType, parseType as parseMysqlType } from "../../dialects/mysql/types";
import { nativeType, portableType } from "../../ddl/translate/translate-type";
import { dialectNamed, factsOf } from "../../dialects/registry";
import { arrayOf, enumColumnType } from "../../schema/column-type";
import { keyOf } from "../../schema/names";
import type { ColumnType, DialectName, EnumType, QualifiedName } from "../../schema/types";
import { didYouMean } from "../../support/suggest";
import { borrowedType, commonType, commonTypeNames } from "./common-types";
import { readName, writeName } from "./names";

/** What a spelling such as `serial` or `text[]?` says. */
export interface SpelledType {
  readonly type: ColumnType;
  readonly isSerial?: boolean;
  /** The labels that a check must keep, where an enum has become text. */
  readonly labels?: readonly string[];
}

const serials = new Map([
  ["smallserial", "smallint"],
  ["serial2", "smallint"],
  ["serial", "integer"],
  ["serial4", "integer"],
  ["bigserial", "bigint"],
  ["serial8", "bigint"],
]);

/** Splits `text[]?`. */
export function splitSuffixes(text: string): {
  element: string;
  dimensions: number;
  isNullable: boolean;
} {
  let element = text.trim();
  const isNullable = element.endsWith("?");
  if (isNullable) element = element.slice(0, -1).trimEnd();
  let dimensions = 0;
  for (; element.endsWith("[]"); dimensions++) element = element.slice(0, -2).trimEnd();
  return { element, dimensions, isNullable };
}

/** The meaning of each type's name in one schema. The schema's own types come first. */
export class TypeTable {
  readonly #own = new Map<string, SpelledType>();
  readonly #ownNames: string[] = [];
  readonly #builtIn = new Map<string, SpelledType | undefined>();

  constructor(readonly dialect: DialectName) {}

  add(name: QualifiedName, type: SpelledType): void {
    this.#own.set(keyOf(name), type);
    this.#ownNames.push(writeName(name, this.dialect));
  }

  /** As a named type, an inline enum or text, whichever the engine has. */
  forEnum(definition: EnumType): SpelledType {
    const type = enumColumnType(definition);
    const facts = factsOf(this.dialect);
    if (facts.features.has("namedTypes")) return { type };
    if (facts.features.has("inlineEnums")) return { type: labelledType("enum", definition.values) };
    return { type: nativeType(portableType(type, facts), facts), labels: definition.values };
  }

  /** `schema` is that of the table, whose types need no qualifier. */
  find(element: string, schema?: string): SpelledType | undefined {
    if (this.#own.size === 0) return this.#findBuiltIn(element);
    const name = readName(element, this.dialect);
    return (
      this.#own.get(keyOf(name)) ??
      this.#findBuiltIn(element) ??
      (schema === undefined ? undefined : this.#own.get(keyOf({ schema, name: element })))
    );
  }

  /** For `native`. Only in PostgreSQL do brackets make an array. */
  native(spelling: string): ColumnType {
    const dialect = dialectNamed(this.dialect);
    const split = this.dialect === "postgres" ? splitSuffixes(spelling) : undefined;
    const element = split?.element ?? spelling;
    return arrayOf(
      dialect.parseType(element) ?? dialect.unlistedType(element),
      split?.dimensions ?? 0,
    );
  }

  hintFor(element: string): string {
    const name = element.replace(/\s*\(.*/s, "");
    if (this.#findBuiltIn(name)) return `Check what is in its brackets.`;
    const { typeNames } = dialectNamed(this.dialect);
    return (
      didYouMean(name, [...this.#ownNames, ...typeNames, ...commonTypeNames]) ??
      "Declare it under `enums` or `domains`, or write `native` for a type of the engine's."
    );
  }

  #findBuiltIn(element: string): SpelledType | undefined {
    if (!this.#builtIn.has(element)) this.#builtIn.set(element, this.#parse(element));
    return this.#builtIn.get(element);
  }

  #parse(element: string): SpelledType | undefined {
    const { dialect } = this;
    const serial = serials.get(element.toLowerCase());
    const spelling = serial ?? element;
    const type =
      dialectNamed(dialect).parseType(spelling) ??
      commonType(spelling, dialect) ??
      borrowedType(spelling, dialect);
    return type && { type, isSerial: serial !== undefined };
  }
}

/** The labels of `enum('a','b')`. */
export function inlineLabels(element: string): readonly string[] | undefined {
  return /^enum\s*\(/i.test(element) ? parseMysqlType(element)?.values : undefined;
}
