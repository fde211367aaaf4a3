import { isDate, isNumeric } from "../../schema/column-type";
import { keyOf } from "../../schema/names";
import type { Column, ColumnType, DialectName, ForeignKey, Generation } from "../../schema/types";
import { compact } from "../../support/collections";
import type { ColumnInput } from "./definition";
import { hasReference, type ForeignKeyReader } from "./foreign-keys";
import type { Entry, Place } from "./place";
import { readDefault } from "./read-default";
import { hasType, isNullable, readType, type TypeContext } from "./read-type";
import type { TableDraft } from "./table-drafts";
import type { SpelledType } from "./type-table";

export interface ReadColumn {
  readonly column: Column;
  readonly foreignKey: ForeignKey | undefined;
  readonly labels: readonly string[] | undefined;
}

type Slot = readonly [table: TableDraft, entry: Entry<ColumnInput>];

export class ColumnReader {
  /** Of the columns whose type is not simply a name: those that spell an enum out or inherit it. */
  readonly #known = new Map<string, SpelledType | undefined>();

  constructor(
    private readonly drafts: ReadonlyMap<string, TableDraft>,
    private readonly foreignKeys: ForeignKeyReader,
    private readonly context: TypeContext,
  ) {}

  read(entry: Entry<ColumnInput>, table: TableDraft): ReadColumn | undefined {
    const { name, value, place } = entry;
    const { dialect } = this.context.types;
    if (name === "" && dialect !== "sqlite") place.report("a column needs a name.");
    const foreignKey = this.foreignKeys.ofColumn(entry, table);
    const spelled = hasType(value)
      ? this.#ownType([table, entry])
      : this.#inheritedType([table, entry]);
    if (!spelled) return undefined;

    const nullable = isNullable(value, place);
    if (nullable && value.primaryKey) place.report("a primary key cannot be nullable.");
    const onUpdate = hasReference(value) ? undefined : value.onUpdate;
    if (onUpdate !== undefined && dialect !== "mysql" && !place.isFaulty) {
      place.in("onUpdate").report("this needs `references`, or the dialect mysql.");
    }
    if (value.refusesNewNulls && !nullable) {
      place.in("refusesNewNulls").report("this needs a nullable column.", "Add `?` to the type.");
    }
    if ((value.period || value.unversioned) && !table.value.systemVersioned && !place.isFaulty) {
      const setting = value.period ? "period" : "unversioned";
      place.in(setting).report("this needs a table with `systemVersioned`.");
    }
    const column = compact({
      name,
      type: withTypeSettings(spelled.type, value, dialect, place),
      nullable,
      impliedNotNull: value.impliedNotNull || undefined,
      spelledDefault: value.spelledDefault,
      displayWidth: value.displayWidth,
      refusesNewNulls: value.refusesNewNulls || undefined,
      writable: value.writable || undefined,
      period: value.period,
      unversioned: value.unversioned || undefined,
      default: readDefault(value.default, spelled, dialect, place.in("default")),
      generated: generationOf(value, spelled, dialect, place),
      identityOptions: value.identityOptions,
      identityLimits: value.identityLimits,
      computed: computedOf(value),
      onUpdate,
      collation: value.collation,
      compressed: value.compressed || undefined,
      invisible: value.invisible || undefined,
      comment: value.comment,
    });
    return { column, foreignKey, labels: spelled.labels };
  }

  #ownType(slot: Slot): SpelledType | undefined {
    const [{ id }, { name, value, place }] = slot;
    const enumName = { schema: id.schema, name: `${id.name}_${name}` };
    const spellsEnum = value.values !== undefined || /^\s*enum\b/i.test(value.type ?? "");
    if (!spellsEnum) return readType(value, place, enumName, this.context);
    const key = slotKey(slot);
    if (!this.#known.has(key)) this.#known.set(key, readType(value, place, enumName, this.context));
    return this.#known.get(key);
  }

  /** Follows `references` to a column that states its type. */
  #inheritedType(start: Slot): SpelledType | undefined {
    const chain = new Set<string>();
    let slot: Slot | undefined = start;
    let found: SpelledType | undefined;
    for (; slot; slot = this.#referencedBy(slot)) {
      const key = slotKey(slot);
      if (hasType(slot[1].value) || this.#known.has(key)) {
        found = this.#known.has(key) ? this.#known.get(key) : this.#ownType(slot);
        break;
      }
      if (chain.has(key)) {
        slot[1].place.report("these references go in a circle, so one column needs a `type`.");
        break;
      }
      chain.add(key);
    }
    const inherited = found && { type: found.type, labels: found.labels };
    for (const key of chain) this.#known.set(key, inherited);
    return inherited;
  }

  #referencedBy([table, entry]: Slot): Slot | undefined {
    const { value, place } = entry;
    if (!hasReference(value))
      return place.isFaulty ? undefined : place.report("this needs a `type`.");
    const key = this.foreignKeys.ofColumn(entry, table);
    if (!key) return undefined;
    const target = this.drafts.get(keyOf(key.references));
    const column = target?.columns.get(key.referencedColumns[0] ?? "");
    return target && column && [target, column];
  }
}

function slotKey([table, entry]: Slot): string {
  return `${keyOf(table.id)}\0${entry.name}`;
}

function withTypeSettings(
  type: ColumnType,
  { srid, epoch, words }: ColumnInput,
  dialect: DialectName,
  place: Place,
): ColumnType {
  if ((srid ?? epoch ?? words) === undefined) return type;
  if (srid !== undefined && (dialect !== "mysql" || type.kind !== "other")) {
    place.in("srid").report("only a spatial column of MySQL has this.");
  }
  if (epoch && (dialect !== "sqlite" || !isDate(type.kind))) {
    place.in("epoch").report("only a date or timestamp of SQLite has this.");
  }
  if (words && (dialect !== "sqlite" || type.kind !== "boolean")) {
    place.in("words").report("only a boolean of SQLite has this.");
  }
  return compact({ ...type, srid, epoch, words });
}

function generationOf(
  input: ColumnInput,
  { type, isSerial }: SpelledType,
  dialect: DialectName,
  place: Place,
): Generation | undefined {
  const stated = input.period ? "system" : (input.generated ?? input.autoIncrement);
  if (stated === "system") return stated;
  const generation =
    typeof stated === "string" ? stated : isSerial ? "serial" : stated && "identity";
  if (!generation) return undefined;
  if (!canCount(type)) {
    const hint = "For a value that a function gives, write `default: { sql: ... }`.";
    return place
      .in("generated")
      .report(`the database cannot number a ${type.native} column.`, hint);
  }
  // SQL Server and MySQL have one kind of numbering each, and Oracle has no serial.
  if (dialect === "mssql") return "always";
  return dialect === "mysql" || (dialect === "oracle" && generation === "serial")
    ? "identity"
    : generation;
}

function canCount({ kind, name, dimensions }: ColumnType): boolean {
  return !dimensions && (isNumeric(kind) || name === "tinyint");
}

function computedOf({ computed }: ColumnInput): Column["computed"] {
  if (typeof computed === "string") return { sql: computed };
  return computed && compact({ sql: computed.sql, stored: computed.stored || undefined });
}
