import type { Column, ColumnType, ForeignKey, Table } from "../schema/types";
import type { RelationKind } from "./types";

/** Each hook is handed the default answer as `proposed`, and accepts it by returning `undefined`. */
export interface Hooks {
  readonly classNameForTable?: Hook<TableContext<string>, string>;
  /** A path in the output folder, without an extension. */
  readonly moduleNameForTable?: Hook<ClassContext<string>, string>;
  readonly propertyNameForColumn?: Hook<ColumnContext, string>;
  readonly nameForScalarRelationship?: Hook<RelationshipContext<string>, string>;
  readonly nameForCollectionRelationship?: Hook<RelationshipContext<string>, string>;
  /** Names the loser of a clash. */
  readonly resolveConflict?: Hook<ConflictContext, string>;
  /** Returns the settings to change, or `false` or `null` to drop this side of the relation. */
  readonly generateRelationship?: Hook<
    RelationshipContext<RelationshipSettings>,
    Partial<RelationshipSettings> | false | null
  >;
  /** Returns the properties to change. The name must stay. */
  readonly reflectColumn?: Hook<TableContext<Column> & { readonly column: Column }, ColumnChanges>;
}

export type Hook<Context, Answer> = (context: Context) => Answer | undefined | void;

export interface TableContext<Proposed> {
  readonly table: Table;
  readonly proposed: Proposed;
}

export interface ClassContext<Proposed> extends TableContext<Proposed> {
  readonly className: string;
}

export interface ColumnContext extends ClassContext<string> {
  readonly column: Column;
}

/** `table` and `className` are those of the class that gets the property. */
export interface RelationshipContext<Proposed> extends ClassContext<Proposed> {
  readonly kind: RelationKind;
  readonly target: string;
  readonly targetTable: Table;
  readonly columns: readonly string[];
  readonly referencedColumns: readonly string[];
  readonly foreignKey: ForeignKey | undefined;
}

export interface RelationshipSettings {
  readonly name: string;
  /** These apply to the side that does not hold the key. */
  readonly collection?: "list" | "set" | { readonly map: string };
  readonly ownsMembers?: boolean;
  readonly passiveDeletes?: boolean;
  /** Lets an ORM delete members even where the database would refuse to. */
  readonly cascadeDelete?: boolean;
}

export type NameKind = "class" | "module" | "field" | "relation";

export interface ConflictContext extends TableContext<string> {
  readonly kind: NameKind;
  /** The name that both want. */
  readonly name: string;
  /** Who needs another name, and who keeps this one, in words. */
  readonly claimant: string;
  readonly holder: string;
}

export type ColumnChanges = Partial<Omit<Column, "type">> & { readonly type?: ColumnType | string };
