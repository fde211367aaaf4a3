import type { MikroOrmOptions } from "../../config/target-options";
import type { ModuleScope } from "../../emit/module-scope";
import { RuntimeFiles } from "../../mapping/files/runtime-files";
import { ownsTable } from "../../mapping/hierarchy";
import { Mapping } from "../../mapping/mapping";
import type { ValueType } from "../../mapping/values";
import type { Entity, Field, Model } from "../../model/types";
import { uniqueKeysOf } from "../../schema/keys";
import { keyOf } from "../../schema/names";
import type { Column, QualifiedName } from "../../schema/types";
import { indexBy } from "../../support/collections";
import type { TargetContext } from "../target";
import { numeralColumns } from "./quirks/numeral-keys";
import type { RuntimeFile } from "./entity-scope";
import { mapKeys, type KeyMapping } from "./key-mappings";
import { profiles, values } from "./profile";
import { isKeyless, keyColumnsOf } from "./storage";

export class MikroContext extends Mapping {
  readonly profile = profiles[this.model.dialect];
  readonly runtime = new RuntimeFiles<RuntimeFile>("mikro-orm", "runtime/");
  readonly version: MikroOrmOptions["version"];
  readonly hasPolymorphism: boolean;
  /** Whether any name has one, which a join can bring into the query of any table. */
  readonly hasQuestionMarks = this.model.schema.tables.some((table) =>
    [table, ...table.columns].some(({ name }) => name.includes("?")),
  );
  readonly #keyColumns = new Map<Entity, readonly string[]>();
  readonly #mappings = new Map<Entity, readonly KeyMapping[]>();
  #numerals?: ReadonlySet<Column>;
  #keyParts?: ReadonlySet<Column>;
  readonly #owners: ReadonlyMap<string, Entity>;

  constructor(model: Model, context: TargetContext) {
    super(model, values, context);
    this.version = context.options.mikroOrm?.version;
    this.hasPolymorphism = this.version !== 6;
    this.#owners = indexBy(model.entities.filter(ownsTable), ({ table }) => keyOf(table));
  }

  override elementType(type: ValueType, scope: ModuleScope): string {
    return type === "json"
      ? scope.type(this.runtime.module("json"), "JsonValue")
      : super.elementType(type, scope);
  }

  /** The topmost class of a table. */
  ownerOf(table: QualifiedName): Entity | undefined {
    return this.#owners.get(keyOf(table));
  }

  keyColumns(entity: Entity): readonly string[] {
    const root = this.root(entity);
    const columns = this.#keyColumns.get(root) ?? keyColumnsOf(root, this.facts);
    this.#keyColumns.set(root, columns);
    return columns;
  }

  /** Whether a row is found by this field's value: its own, or one that it refers to. */
  isKeyPart({ column }: Field): boolean {
    this.#keyParts ??= new Set(
      this.model.entities.flatMap((entity) => {
        const { columns, foreignKeys } = entity.table;
        const keys = [
          this.keyColumns(entity),
          ...uniqueKeysOf(entity.table),
          ...foreignKeys.map((key) => key.columns),
        ];
        return columns.filter(({ name }) => keys.some((key) => key.includes(name)));
      }),
    );
    return this.#keyParts.has(column);
  }

  /** Whether a bigint in it must be written as a number. */
  needsNumerals({ column }: Field): boolean {
    this.#numerals ??= numeralColumns(this.model.schema, (table) => {
      const owner = this.ownerOf(table);
      return owner && !isKeyless(owner, this.facts) ? this.keyColumns(owner) : [];
    });
    return this.#numerals.has(column);
  }

  /** Of the class's own relations. */
  keyMappings(entity: Entity): readonly KeyMapping[] {
    const mappings = this.#mappings.get(entity) ?? mapKeys(entity, this);
    this.#mappings.set(entity, mappings);
    return mappings;
  }

  /** The relation that has a field's column in its place. The field may be inherited. */
  carrierOf(entity: Entity, field: Field): KeyMapping | undefined {
    const owner = this.lineage(entity).find(({ fields }) => fields.includes(field)) ?? entity;
    return this.keyMappings(owner).find(
      ({ form, columns }) => form === "column" && columns[0] === field.column.name,
    );
  }

  /** The name of the property that has a field's column. */
  holderOf(entity: Entity, field: Field): string {
    return this.carrierOf(entity, field)?.relation.name ?? field.name;
  }

  /** The fields of MikroORM's primary key, in its order. */
  keyFields(entity: Entity): Field[] {
    const { fields } = this.root(entity);
    return this.keyColumns(entity).flatMap(
      (name) => fields.find(({ column }) => column.name === name) ?? [],
    );
  }

  /** The field at the end of a chain of keys, whose values this one has. */
  valueField(entity: Entity, field: Field): Field {
    const carrier = this.carrierOf(entity, field);
    const target = carrier && this.entity(carrier.relation.target);
    const key = target && this.keyFields(target)[0];
    return target && key ? this.valueField(target, key) : field;
  }
}
