import type { TypeOrmOptions } from "../../config/target-options";
import type { ModuleScope } from "../../emit/module-scope";
import { RuntimeFiles } from "../../mapping/files/runtime-files";
import { joinClass } from "../../mapping/join-entities";
import { Mapping } from "../../mapping/mapping";
import { allRelations, isPolymorphic, keyRelations } from "../../mapping/relations";
import type { ValueType } from "../../mapping/values";
import type { Entity, Field, Model } from "../../model/types";
import { keyOf } from "../../schema/names";
import type { QualifiedName } from "../../schema/types";
import { expectFound, groupBy } from "../../support/collections";
import type { TargetContext } from "../target";
import { MappedTable } from "./mapped-table";
import { profiles } from "./profile";
import type { OrmType } from "./profile/types";

/** The files of templates/typeorm. */
export type SupportFile =
  | "boolean-keys"
  | "cached-bytes"
  | "codecs"
  | "copied-keys"
  | "dangling-keys"
  | "default-keys"
  | "engines"
  | "equal-rows"
  | "exact-values"
  | "given-ids"
  | "inheritance"
  | "insert-order"
  | "inserted-rows"
  | "internals"
  | "json"
  | "json-digits"
  | "key-fields"
  | "keyless"
  | "link-columns"
  | "loaded"
  | "marks"
  | "member-history"
  | "members"
  | "metadata"
  | "mixed-upserts"
  | "moved-rows"
  | "mysql-bits"
  | "mysql-dates"
  | "mysql-decimals"
  | "mysql-ids"
  | "mysql-json"
  | "mysql-labels"
  | "mysql-returning"
  | "mysql-shapes"
  | "mysql-ddl"
  | "mysql-stamps"
  | "mysql-text"
  | "mysql-views"
  | "mysql-zero-dates"
  | "quoted-names"
  | "object-keys"
  | "operators"
  | "oracle-dictionary"
  | "pages"
  | "parents"
  | "postgres-aliases"
  | "postgres-arrays"
  | "postgres-cubes"
  | "postgres-dates"
  | "postgres-text"
  | "reconcile"
  | "repeated-keys"
  | "returned-keys"
  | "rounded-keys"
  | "row-keys"
  | "same-default"
  | "separate-queries"
  | "sql-server"
  | "sqlite-booleans"
  | "sqlite-collations"
  | "sqlite-conditions"
  | "sqlite-dates"
  | "sqlite-keys"
  | "sqlite-numbers"
  | "whole-keys"
  | "stale-keys"
  | "stored-rows"
  | "system-names"
  | "table-comments"
  | "triggered-rows"
  | "twin-aliases"
  | "unloaded-fields"
  | "values";

export class TypeOrmContext extends Mapping {
  readonly profile = profiles[this.model.dialect];
  // No entity's module has a dot in its name.
  readonly support = new RuntimeFiles<SupportFile>("typeorm", "typeorm.");
  readonly options: TypeOrmOptions;
  /**
   * TypeORM's own idea of a join table has two indexes that the real one may lack, and none of its
   * names. So a class describes the table, and the many-to-many leaves it alone.
   */
  readonly joinClasses: ReadonlySet<Entity>;
  readonly tables: ReadonlyMap<string, MappedTable>;
  readonly #views: ReadonlyMap<string, readonly Entity[]>;
  readonly #byBareName = groupBy(this.model.schema.tables, ({ name }) => name);

  constructor(model: Model, context: TargetContext) {
    super(model, profiles[model.dialect].values, context);
    this.options = context.options.typeorm ?? {};
    this.joinClasses = new Set(model.joinTables.map((row) => joinClass(row)));
    const roots = [...model.entities.filter(({ parent }) => !parent), ...this.joinClasses];
    const views = roots.filter(({ table }) => table.kind !== "table");
    this.#views = groupBy(views, ({ table }) => table.name.toLowerCase());
    this.tables = new Map(roots.map((root) => [keyOf(root.table), new MappedTable(root, this)]));
    for (const relation of model.entities.flatMap(keyRelations)) {
      const { referenced } = this.tableOf(this.entity(relation.target));
      for (const name of relation.referencedColumns) referenced.add(name);
    }
    for (const entity of model.entities) {
      for (const { target } of allRelations(entity).filter((it) => !isPolymorphic(it)))
        for (const end of [entity, this.entity(target)]) this.tableOf(end).isRelated = true;
    }
  }

  tableOf({ table }: Entity): MappedTable {
    return expectFound(this.tables.get(keyOf(table)), `the table ${table.name}`);
  }

  /** TypeORM looks a join table up by its name, without its schema. */
  hasNamesake({ name }: QualifiedName): boolean {
    return (this.#byBareName.get(name) ?? []).length > 1;
  }

  viewsNamed(name: string): readonly Entity[] {
    return this.#views.get(name.toLowerCase()) ?? [];
  }

  fieldType(field: Field, { name, labels }: OrmType, scope: ModuleScope): string {
    const value = this.value(field, name);
    // Of the arrays that TypeORM parses itself, it reads only the first dimension.
    if (value.dimensions < 2 || !(labels || name === "cube"))
      return this.typeOf(field, scope, value);
    const unread = { type: "unknown", dimensions: 0, isListed: false } as const;
    return this.typeOf(field, scope, { ...value, ...(labels ? unread : { dimensions: 1 }) });
  }

  override elementType(type: ValueType, scope: ModuleScope): string {
    if (type === "geometry") return scope.type("typeorm", "Geometry", "OrmGeometry");
    if (type !== "json" && type !== "interval") return super.elementType(type, scope);
    return scope.type(this.support.module("values"), type === "json" ? "JsonValue" : "Interval");
  }
}
