import { usableKey, type UsableKey } from "../../mapping/usable-key";
import type { Entity, Field } from "../../model/types";
import type { Column, ColumnType } from "../../schema/types";
import { expectFound } from "../../support/collections";
import { ormDefaultOf, type OrmDefault } from "./column-default";
import type { TypeOrmContext } from "./context";
import { typesByDialect, type OrmType } from "./profile/types";
import { opaqueType } from "./quirks/opaque-types";
import { rootColumns } from "./quirks/subclass-columns";

export interface MappedColumn {
  readonly column: Column;
  /** The one property by which TypeORM knows the column, whatever subclasses call it. */
  readonly property: string;
  readonly type: OrmType;
  readonly default: OrmDefault;
}

/** TypeORM makes a boolean of any number, so a flag that is typed `number` is declared as one. */
function storedType({ column: { type }, customType }: Field): ColumnType {
  const isNumber =
    type.kind === "boolean" && type.name === "tinyint" && customType?.text === "number";
  return isNumber ? { ...type, kind: "tinyint" } : type;
}

/** A table or view, with every class that is stored in it. */
export class MappedTable {
  readonly family: readonly Entity[];
  readonly key: UsableKey;
  /** The columns that a relation leads to. Filled in once every table is known. */
  readonly referenced = new Set<string>();
  /** Whether a relation starts or ends here. Filled in then too. */
  isRelated = false;
  readonly columns = new Map<string, MappedColumn>();
  /** Fields that the root declares for a subclass. */
  readonly hoisted: Field[] = [];

  constructor(
    readonly root: Entity,
    private readonly context: TypeOrmContext,
  ) {
    const { table } = root;
    this.family = context.family(root);
    this.key = usableKey(root, context.facts);
    const taken = new Set<string>();
    const hoisted =
      this.family.length > 1 ? rootColumns(table, (columns) => this.#classWith(columns)) : [];
    for (const entity of this.family) {
      for (const field of entity.fields) {
        const { column, name } = field;
        if (this.columns.has(column.name)) continue;
        const property = taken.has(name) ? `${name}Of${entity.className}` : name;
        taken.add(property);
        const plain = typesByDialect[context.model.dialect](storedType(field));
        const type = opaqueType(column, plain, table, context) ?? plain;
        const value = ormDefaultOf(column, table, context);
        this.columns.set(column.name, { column, property, type, default: value });
        if (entity !== root && hoisted.includes(column.name))
          this.hoisted.push({ ...field, name: property });
      }
    }
  }

  column(name: string): MappedColumn {
    return expectFound(this.columns.get(name), `the column ${this.root.table.name}.${name}`);
  }

  /** The class that carries a constraint on these columns. Its siblings would not find them. */
  ownerOf(columns: readonly string[]): Entity {
    return (this.family.length > 1 && this.#classWith(columns)) || this.root;
  }

  #classWith(columns: readonly string[]): Entity | undefined {
    return this.family.find((entity) => {
      const fields = this.context.allFields(entity);
      return columns.every((name) => fields.some(({ column }) => column.name === name));
    });
  }

  has(columns: readonly string[]): boolean {
    return columns.every((name) => this.columns.has(name));
  }

  properties(columns: readonly string[]): string[] {
    return columns.map((name) => this.column(name).property);
  }

  /** For `@ForeignKey`, which takes either name. A column's may be that of another's property. */
  plainNames(columns: readonly string[]): string[] {
    const taken = new Set([...this.columns.values()].map(({ property }) => property));
    return columns.map((name) => (taken.has(name) ? this.column(name).property : name));
  }

  /** Whether two rows may agree on all that TypeORM tells them apart by. */
  get isKeyless(): boolean {
    const { origin } = this.key;
    return this.root.table.kind === "table" ? origin === "columns" : origin !== "declared";
  }

  /** A view needs no key, but has the one that `models` declares. */
  isPrimary(column: string): boolean {
    const isGuess = this.root.table.kind !== "table" && this.key.origin !== "declared";
    return !isGuess && this.key.columns.includes(column);
  }
}
