import type { TypeOrmOptions } from "../../config/target-options";
import type { ImportExtension } from "../../emit/module-scope";
import { ModelLookup } from "../../model/lookup";
import type { Entity, Model, Relation, RowModel } from "../../model/types";
import { displayName, keyOf } from "../../schema/names";
import type { ColumnType, Domain, QualifiedName } from "../../schema/types";
import { expectFound, groupBy, indexBy } from "../../support/collections";
import type { Warn } from "../../support/problems";
import type { TargetContext } from "../target";
import { MappedTable } from "./mapped-table";
import { SupportFiles } from "./support-files";

/** What the files of the `typeorm` target need to know of each other. */
export class TypeOrmContext extends ModelLookup {
  readonly support = new SupportFiles();
  readonly extension: ImportExtension;
  readonly options: TypeOrmOptions;
  readonly warn: Warn;
  /**
   * TypeORM's own idea of a join table has two indexes that the real one may lack, and none of its
   * names. So a class describes the table, and the many-to-many leaves it alone.
   */
  readonly joinClasses: ReadonlySet<Entity>;
  readonly tables: ReadonlyMap<string, MappedTable>;
  readonly #domains: ReadonlyMap<string, Domain>;
  readonly #relations = new Map<Entity, ReadonlyMap<string, Relation>>();
  readonly #views: ReadonlyMap<string, readonly Entity[]>;

  constructor(model: Model, { importExtension, options, warn }: TargetContext) {
    super(model);
    this.extension = importExtension;
    this.options = options.typeorm ?? {};
    this.warn = warn;
    this.joinClasses = new Set(model.joinTables.map(joinClassOf));
    this.#domains = indexBy(model.schema.domains, keyOf);
    const roots = [...model.entities.filter(({ parent }) => !parent), ...this.joinClasses];
    const views = roots.filter(({ table }) => table.kind !== "table");
    this.#views = groupBy(views, ({ table }) => table.name.toLowerCase());
    this.tables = indexBy(
      roots.map((root) => new MappedTable(root, this, this.#domains)),
      ({ root }) => keyOf(root.table),
    );
    for (const relation of model.entities.flatMap((it) => [
      ...it.relations,
      ...it.hiddenRelations,
    ])) {
      if (relation.via !== "key") continue;
      const { referenced } = this.tableOf(this.entity(relation.target));
      for (const name of relation.referencedColumns) referenced.add(name);
    }
  }

  /** Indexed, since every key to a much-used table asks for its other side. */
  override relation(entity: Entity, name: string): Relation {
    const own =
      this.#relations.get(entity) ?? indexBy(entity.relations, (relation) => relation.name);
    this.#relations.set(entity, own);
    return own.get(name) ?? super.relation(entity, name);
  }

  tableOf({ table }: Entity): MappedTable {
    return expectFound(this.tables.get(keyOf(table)), `the table ${table.name}`);
  }

  domainOf({ domain, arrayOfDomain }: ColumnType): Domain | undefined {
    return domain && !arrayOfDomain ? this.#domains.get(keyOf(domain)) : undefined;
  }

  viewsNamed(name: string): readonly Entity[] {
    return this.#views.get(name.toLowerCase()) ?? [];
  }

  label(table: QualifiedName): string {
    return displayName(table, this.model.dialect);
  }
}

function joinClassOf(row: RowModel): Entity {
  return {
    ...row,
    transients: [],
    relations: [],
    hiddenRelations: [],
    subclasses: [],
    abstract: false,
    identities: [],
    mixins: [],
    decorators: [],
    reason: "a join table",
  };
}
