// What the code holds, with every name settled. Plain data: entities refer to each other by class
// name, which is unique across all schemas. `lookup.ts` follows those references.
import type {
  Column,
  ColumnDefault,
  DialectName,
  EnumType,
  ForeignKey,
  QualifiedName,
  Schema,
  Table,
} from "../schema/types";

export interface Model {
  readonly dialect: DialectName;
  /** The schema after filters and `reflectColumn`. */
  readonly schema: Schema;
  /** The classes, sorted by name. */
  readonly entities: readonly Entity[];
  /** One per table or view, join tables included: for targets that describe rows, not objects. */
  readonly rows: readonly RowModel[];
  /** The tables that have no class, because a many-to-many stands for them. */
  readonly joinTables: readonly RowModel[];
  readonly enums: readonly EnumModel[];
  readonly mixins: readonly MixinModel[];
  /** One for each schema but the default one. */
  readonly namespaces: readonly Namespace[];
  /** Tables that a filter or `models` left out, which an ORM must leave alone. */
  readonly omittedTables: readonly QualifiedName[];
}

export interface Namespace {
  readonly schema: string;
  readonly name: string;
  readonly folder: string;
}

export interface RowModel {
  readonly className: string;
  /** The name inside its namespace: `Crate` where a clash made the class `DepotCrate`. */
  readonly localName: string;
  /** The file's path in the output folder, without an extension. It holds no dot. */
  readonly module: string;
  readonly table: Table;
  readonly fields: readonly Field[];
  /** The columns of the primary key: the database's, or the one that `models` declares. */
  readonly primaryKey: readonly string[];
  readonly comment?: string;
}

/** `fields`, `transients` and `relations` are the class's own, without the inherited ones. */
export interface Entity extends RowModel {
  readonly transients: readonly TransientField[];
  readonly relations: readonly Relation[];
  /** Key sides that the user dropped, although their inverse remains. */
  readonly hiddenRelations: readonly KeyRelation[];
  readonly parent?: Parent;
  /** The direct subclasses. */
  readonly subclasses: readonly string[];
  readonly abstract: boolean;
  /** The field that tells this class's subclasses apart. */
  readonly discriminator?: string;
  /** The values that mark a row as this class, by field, from the root's discriminator down. */
  readonly identities: readonly Identity[];
  /** The mixins' type names. */
  readonly mixins: readonly string[];
  readonly extension?: Extension;
  readonly baseClass?: CodeReference;
  readonly decorators: readonly Decorator[];
  /** Why the class has its name. */
  readonly reason: string;
}

/** The user's own subclass. It takes the entity's `className`, and the generated class `baseName`. */
export interface Extension {
  /** Its file, from the output folder. */
  readonly from: string;
  /** The output folder, from the folder of that file. */
  readonly toOutput: string;
  readonly baseName: string;
}

export interface Parent {
  readonly className: string;
  readonly strategy: "singleTable" | "joined";
  /** Joined: the columns of the subclass's table that repeat the parent's key. They are no fields. */
  readonly key: readonly { readonly column: string; readonly field: string }[];
  readonly foreignKey?: ForeignKey;
  readonly inferred: boolean;
}

export interface Identity {
  readonly field: string;
  readonly value: string;
}

/** What `models` can say about any field. */
export interface FieldBehavior {
  readonly name: string;
  readonly nullable: boolean;
  readonly customType?: TypeReference;
  /** `(value: unknown) => T`: may coerce, and throws or returns `undefined` to refuse. */
  readonly validate?: CodeReference;
  /** `(value: T) => stored`: the way back to the column's own type. */
  readonly serialize?: CodeReference;
  /** Completes "must be": "a pair of integers from 1 to 6". */
  readonly description?: string;
  /** What a new object starts with, over the column's default. */
  readonly initial?: { readonly value: unknown } | { readonly factory: CodeReference };
  readonly readonly: boolean;
  readonly decorators: readonly Decorator[];
  readonly comment?: string;
  readonly reason: string;
}

export interface Field extends FieldBehavior {
  readonly column: Column;
  /** The column's default, or else its domain's. */
  readonly default?: ColumnDefault;
  /** What the database asks of an INSERT. A column that is `never` cannot be updated either. */
  readonly insert: "required" | "optional" | "never";
  /** The values of an enum or set, or those that a check lists. Numbers are text here too. */
  readonly values?: readonly string[];
  /** The shared type of a named enum. */
  readonly enumName?: string;
  /** Whether `customType` stands for each element of an array, not for the whole value. */
  readonly customElements?: true;
}

/** Lives on the object only. */
export interface TransientField extends FieldBehavior {
  readonly customType: TypeReference;
}

/** An export of the user's code. */
export interface CodeReference {
  /** A package, or a file relative to the output folder, which then starts with a dot. */
  readonly from: string;
  readonly name: string;
}

/** The type is the imported name, if any, followed by `text`: `Tag` and `[]`, or just `number`. */
export interface TypeReference {
  readonly import?: CodeReference;
  readonly text: string;
}

export interface Decorator {
  readonly use: CodeReference;
  /** Absent: the decorator is not called. */
  readonly args?: readonly unknown[];
}

export type Relation =
  KeyRelation | InverseRelation | JoinTableRelation | PolymorphicRelation | ThroughRelation;

export type RelationKind = "manyToOne" | "oneToOne" | "oneToMany" | "manyToMany";

export type Collection =
  { readonly kind: "list" | "set" } | { readonly kind: "map"; readonly keyField: string };

interface RelationBase {
  readonly name: string;
  readonly kind: RelationKind;
  /** A class name. For a polymorphic link, all of them joined by ` | `. */
  readonly target: string;
  /** Absent if the other side was dropped. */
  readonly inverse?: string;
  /** This side's columns, which equal the target's `referencedColumns` or a join table's. */
  readonly columns: readonly string[];
  readonly referencedColumns: readonly string[];
  /** The fields of `columns` and `referencedColumns`, which may be inherited. */
  readonly fields: readonly string[];
  readonly referencedFields: readonly string[];
  /** Only `foreignKey` has a constraint behind it. */
  readonly origin: "foreignKey" | "declared" | "inferred";
  /** Set for one-to-many and many-to-many. */
  readonly collection?: Collection;
  readonly reason: string;
}

/** The side that holds the key. */
export interface KeyRelation extends RelationBase {
  readonly via: "key";
  readonly foreignKey?: ForeignKey;
  readonly required: boolean;
}

/** The other side of a key or of a polymorphic link. */
export interface InverseRelation extends RelationBase {
  readonly via: "inverse";
  readonly foreignKey?: ForeignKey;
  /** The key is NOT NULL, so a member cannot exist outside this relation. */
  readonly ownsMembers: boolean;
  /** The database deals with the members itself, by ON DELETE CASCADE or SET NULL. */
  readonly passiveDeletes: boolean;
  /** Whether an ORM may delete members: only if the database would, or a hook asks for it. */
  readonly cascadeDelete: boolean;
  /** For a polymorphic link: the target's rows that belong here. */
  readonly type?: TypeTag;
}

export interface TypeTag {
  readonly column: string;
  readonly value: string;
}

export interface JoinTableRelation extends RelationBase {
  readonly via: "joinTable";
  /** Exactly one side is the owner. */
  readonly owner: boolean;
  readonly joinTable: QualifiedName;
  /** The join table's key to this side, and to the target. */
  readonly near: JoinKey;
  readonly far: JoinKey;
  /** For a junction that several pairs of tables share. */
  readonly type?: TypeTag;
}

export interface JoinKey {
  readonly columns: readonly string[];
  readonly foreignKey?: ForeignKey;
}

export interface PolymorphicRelation extends RelationBase {
  readonly via: "polymorphic";
  readonly typeColumn: string;
  readonly typeField: string;
  readonly required: boolean;
  readonly targets: readonly PolymorphicTarget[];
}

export interface PolymorphicTarget {
  readonly value: string;
  readonly target: string;
  readonly referencedColumns: readonly string[];
  readonly referencedFields: readonly string[];
  readonly inverse?: string;
}

/** A shortcut across an entity, which a join table that is kept as a class gives too. */
export interface ThroughRelation extends RelationBase {
  readonly via: "through";
  /** The class in between, this class's one-to-many to it, and its to-one to the target. */
  readonly association: string;
  readonly through: string;
  readonly to: string;
}

export interface EnumModel extends EnumType {
  readonly typeName: string;
}

export interface MixinModel {
  readonly typeName: string;
  readonly fields: readonly Field[];
  readonly comment?: string;
}
