import type { Dialect } from "../dialects/dialect";
import type { Facts, Feature } from "../dialects/facts";
import { dialectNamed } from "../dialects/registry";
import { nameSql } from "../dialects/sql/clauses";
import { arrayTypeOf } from "../emit/literals";
import type { ImportExtension, ModuleScope } from "../emit/module-scope";
import { ModelLookup } from "../model/lookup";
import type { Entity, Field, Model } from "../model/types";
import { defaultSchemaOf, displayName, keyOf } from "../schema/names";
import { typesNamedBy } from "../schema/type-names";
import type { Column, ColumnType, Domain, QualifiedName, Table } from "../schema/types";
import { indexBy } from "../support/collections";
import { quoted, type Warn } from "../support/problems";
import { keyRelations } from "./relations";
import { builtInType, customTypeOf, literalUnion, orNull } from "./value-types";
import { valueOf, type Value, type ValueProfile, type ValueType } from "./values";

export interface MappingContext {
  readonly importExtension: ImportExtension;
  readonly warn: Warn;
}

/** The Model as one library sees it on one engine. A target asks this, and renders the answers. */
export class Mapping extends ModelLookup {
  readonly dialect: Dialect;
  readonly facts: Facts;
  readonly extension: ImportExtension;
  readonly warn: Warn;
  readonly #domains: ReadonlyMap<string, Domain>;
  #linked?: ReadonlySet<Column>;
  #inherited?: ReadonlySet<string>;
  #tables?: ReadonlyMap<string, Table>;
  #viewColumns?: ReadonlySet<Column>;
  readonly #found = new Map<Field, Value>();

  constructor(
    model: Model,
    private readonly values: ValueProfile,
    context: MappingContext,
  ) {
    super(model);
    this.dialect = dialectNamed(model.dialect);
    this.facts = this.dialect.facts;
    this.extension = context.importExtension;
    this.warn = context.warn;
    this.#domains = indexBy(model.schema.domains, keyOf);
  }

  engineHas(feature: Feature): boolean {
    return this.facts.features.has(feature);
  }

  /** A table's name as users write it. */
  label(table: QualifiedName): string {
    return displayName(table, this.model.dialect);
  }

  /** Absent for the default schema. */
  schemaOf({ schema }: QualifiedName): string | undefined {
    return schema === defaultSchemaOf(this.model.dialect) ? undefined : schema;
  }

  quotedName(table: QualifiedName): string {
    return nameSql(table, this.facts);
  }

  tableNamed(name: QualifiedName): Table | undefined {
    return (this.#tables ??= indexBy(this.model.schema.tables, keyOf)).get(keyOf(name));
  }

  domainOf({ domain }: ColumnType): Domain | undefined {
    return domain && this.#domains.get(keyOf(domain));
  }

  /** What a library finds in the catalog, which counts a column's domain but none beneath that. */
  isNullableInCatalog({ nullable, type }: Column): boolean {
    return nullable && (type.arrayOfDomain ?? this.domainOf(type)?.nullable ?? true);
  }

  /** Whether a relation's key has the column, or refers to it. */
  isLinked(column: Column): boolean {
    const among = ({ table }: Entity, names: readonly string[]): Column[] =>
      table.columns.filter(({ name }) => names.includes(name));
    this.#linked ??= new Set(
      this.model.entities.flatMap((entity) =>
        keyRelations(entity).flatMap(({ columns, target, referencedColumns }) => [
          ...among(entity, columns),
          ...among(this.entity(target), referencedColumns),
        ]),
      ),
    );
    return this.#linked.has(column);
  }

  /** Whether another table INHERITS from this one. */
  hasHeirs(table: QualifiedName): boolean {
    this.#inherited ??= new Set(
      this.model.schema.tables.flatMap(({ inherits = [] }) => inherits.map(keyOf)),
    );
    return this.#inherited.has(keyOf(table));
  }

  /** PostgreSQL's keys hold for one table only, and not across those that inherit from it. */
  mayRepeatKey(table: Table): boolean {
    return this.hasHeirs(table) || (table.inherits !== undefined && !table.primaryKey);
  }

  /** Whether the column is a boolean that the driver hands out as a byte. */
  isBit(type: ColumnType): boolean {
    return type.kind === "boolean" && this.dialect.driverValue(type).type === "Buffer";
  }

  /** Whether its values are rows, with which the engine compares no text that has no cast. */
  isRecord(type: ColumnType): boolean {
    if (type.kind !== "other" || type.dimensions || !this.engineHas("rowTypes")) return false;
    const { types = [] } = this.model.schema;
    const isComposite = (name: QualifiedName): boolean =>
      types.some((custom) => keyOf(custom) === keyOf(name) && custom.sql.startsWith("("));
    return typesNamedBy(type).some((name) => this.tableNamed(name) ?? isComposite(name));
  }

  /** Whether the driver hands the column out as coordinates, without its SRID. */
  isShape({ name }: ColumnType): boolean {
    return this.facts.shapes?.test(name) ?? false;
  }

  /** `declaredAs` is the library's name for the column's type, if its values go by that. */
  value(field: Field, declaredAs?: string): Value {
    if (declaredAs) return valueOf(field, this.dialect, this.values, declaredAs);
    let value = this.#found.get(field);
    if (!value) this.#found.set(field, (value = valueOf(field, this.dialect, this.values)));
    return value;
  }

  /** A field's type in TypeScript: the user's own, or else its value's. */
  typeOf(field: Field, scope: ModuleScope, value = this.value(field)): string {
    const type = customTypeOf(field, scope) ?? this.valueType(field, scope, value);
    return orNull(type, field.nullable);
  }

  /** Without `null`. */
  valueType(field: Field, scope: ModuleScope, { type, dimensions, isListed }: Value): string {
    const listed = isListed ? literalUnion(field, scope, type) : undefined;
    const element = listed ?? this.elementType(type, scope);
    const takesNull = dimensions > 0 && type !== "json" && this.hasNullElements(field);
    return arrayTypeOf(orNull(element, takesNull), dimensions);
  }

  /** No array forbids nulls, but only a view's are likely to have them: `array_agg` over an outer join. */
  hasNullElements({ column }: Field): boolean {
    if (!column.type.dimensions) return false;
    this.#viewColumns ??= new Set(
      this.model.schema.tables.flatMap(({ kind, columns }) => (kind === "table" ? [] : columns)),
    );
    return this.#viewColumns.has(column);
  }

  /** A target adds the types that its library or its helpers declare, which are else `unknown`. */
  elementType(type: ValueType, scope: ModuleScope): string {
    return builtInType(type, scope) ?? "unknown";
  }

  /** `whose` is who hands the value out, such as "the driver's". */
  warnOfUnknownType({ className }: Entity, { name, column }: Field, whose: string): void {
    const { native } = column.type;
    const cause =
      native === ""
        ? "its column has no type"
        : `${whose} value for ${quoted(native)} is not known`;
    this.warn(
      "unknown-type",
      `${className}.${name} is typed unknown: ${cause}. To give it a type, set models.${className}.fields[${quoted(column.name)}].type.`,
    );
  }
}
