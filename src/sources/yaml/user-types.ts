import { domainColumnType } from "../../schema/column-type";
import { keyOf } from "../../schema/names";
import type { Check, CustomType, DialectName, Domain, EnumType } from "../../schema/types";
import { compact } from "../../support/collections";
import { quoted } from "../../support/problems";
import type { CheckInput, DomainInput, FileInput } from "./definition";
import { readName } from "./names";
import { distinct, inLongForm, namedEntries, type Entry, type Place, type Placed } from "./place";
import { readDefault } from "./read-default";
import { hasType, isNullable, readType, type TypeContext } from "./read-type";
import { splitSuffixes, TypeTable, type SpelledType } from "./type-table";

/** The enums and domains of a schema. */
export class UserTypes implements TypeContext {
  readonly types: TypeTable;
  readonly enums: EnumType[] = [];
  readonly domains: Domain[] = [];
  readonly customTypes: CustomType[] = [];
  readonly #declared: ReadonlyMap<string, Entry<unknown>>;
  readonly #unnamed = new Set<string>();

  constructor(
    private readonly files: readonly Placed<FileInput>[],
    private readonly dialect: DialectName,
  ) {
    this.types = new TypeTable(dialect);
    const enums = files.flatMap(({ value, place }) => namedEntries(value.enums, place.in("enums")));
    const domains = files
      .flatMap(({ value, place }) => namedEntries(value.domains, place.in("domains")))
      .map(inLongForm);
    const custom = files.flatMap(({ value, place }) =>
      namedEntries(value.customTypes, place.in("customTypes")),
    );
    this.#declared = distinct<Entry<unknown>>(
      "type",
      [...enums, ...domains, ...custom],
      ({ name }) => this.#keyOf(name),
    );

    for (const { name, value, place } of enums) {
      const { values, comment } = Array.isArray(value)
        ? { values: value, comment: undefined }
        : value;
      const definition = compact({ ...readName(name, dialect), values, comment });
      this.types.add(definition, this.#readEnum(definition, place));
    }
    for (const { name, value, place } of custom) {
      if (dialect !== "postgres") place.report("only PostgreSQL has composite and range types.");
      this.customTypes.push({ ...readName(name, dialect), sql: value.sql });
    }
    for (const domain of this.#basesFirst(domains)) this.#readDomain(domain);
  }

  addEnum(definition: EnumType, place: Place): SpelledType | undefined {
    const key = keyOf(definition);
    if (this.dialect === "postgres" && (this.#declared.has(key) || this.#unnamed.has(key))) {
      const message = `this enum would be named ${quoted(definition.name)}, which is taken.`;
      return place.report(message, "Declare it under `enums`.");
    }
    this.#unnamed.add(key);
    return this.#readEnum(definition, place);
  }

  isFaultyType(name: string): boolean {
    const places = this.files.flatMap(({ place }) => [place.in("enums"), place.in("domains")]);
    // A column names a custom type with `native`, and is told so.
    if (this.customTypes.some((type) => keyOf(type) === this.#keyOf(name))) return false;
    return this.#declared.has(this.#keyOf(name)) || places.some((place) => place.in(name).isFaulty);
  }

  #keyOf(name: string): string {
    return keyOf(readName(name, this.dialect));
  }

  #readEnum(definition: EnumType, place: Place): SpelledType {
    const seen = new Set<string>();
    for (const label of definition.values) {
      if (seen.has(label)) place.report(`the label ${quoted(label)} is listed twice.`);
      seen.add(label);
    }
    const spelled = this.types.forEnum(definition);
    if (spelled.type.enum) this.enums.push(definition);
    else if (seen.size === 0) place.report("an enum needs a label.");
    return spelled;
  }

  #basesFirst(domains: readonly Entry<DomainInput>[]): Entry<DomainInput>[] {
    const byKey = new Map(domains.map((domain) => [this.#keyOf(domain.name), domain]));
    const baseOf = ({ value }: Entry<DomainInput>): Entry<DomainInput> | undefined =>
      byKey.get(this.#keyOf(splitSuffixes(value.type ?? "").element));
    const ordered = new Set<Entry<DomainInput>>();
    for (const domain of domains) {
      const chain = new Set<Entry<DomainInput>>();
      let next: Entry<DomainInput> | undefined = domain;
      for (; next && !ordered.has(next) && !chain.has(next); next = baseOf(next)) chain.add(next);
      // `text: text` is a domain over the engine's type of that name.
      if (next && chain.has(next) && !this.types.find(next.name)) {
        next.place.report("the domain is its own base.");
      }
      for (const link of [...chain].reverse()) ordered.add(link);
    }
    return [...ordered];
  }

  #readDomain({ name, value, place }: Entry<DomainInput>): void {
    const { dialect } = this;
    if (dialect !== "postgres" && dialect !== "mssql") {
      return place.report(`${dialect} has no domains.`, "Use the base type, or a mixin.");
    }
    if (!hasType(value)) return place.isFaulty ? undefined : place.report("this needs a `type`.");
    const qualified = readName(name, dialect);
    const base = readType(value, place, qualified, this);
    if (!base) return;
    const domain = compact({
      ...qualified,
      type: base.type,
      // As in SQL, a domain leaves NULL to its columns unless it says otherwise.
      nullable: isNullable(value, place) || value.nullable === undefined,
      default: readDefault(value.default, base, dialect, place.in("default")),
      collation: value.collation,
      checks: value.checks?.map(readCheck) ?? [],
      comment: value.comment,
    });
    this.domains.push(domain);
    this.types.add(domain, { type: domainColumnType(domain), labels: base.labels });
  }
}

export function readCheck(input: CheckInput): Check {
  if (typeof input === "string") return { sql: input };
  return compact({
    name: input.name,
    sql: input.sql,
    ...readValidity(input),
    period: input.period || undefined,
    noInherit: input.noInherit || undefined,
  });
}

/** What is not enforced is not validated either. */
export function readValidity(input: {
  notValidated?: boolean;
  notEnforced?: boolean;
}): Pick<Check, "notValidated" | "notEnforced"> {
  return {
    notValidated: input.notValidated || input.notEnforced || undefined,
    notEnforced: input.notEnforced || undefined,
  };
}
