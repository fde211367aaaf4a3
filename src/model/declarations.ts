// What users write under `models`, `mixins` and `types`, in a YAML schema or in a config.
// A reference to code is `path#Name`: a package, or a path relative to the file that says it.

/** Keyed by class name. `false` leaves the class out. */
export type ModelDeclarations = Readonly<Record<string, ModelDeclaration | false>>;

export interface ModelDeclaration {
  /** Default: the table that gives this class name. With `extends`: the parent's. */
  readonly table?: string;
  readonly comment?: string;
  /** For a view or a table that has none. */
  readonly primaryKey?: readonly string[];
  readonly extends?: string;
  readonly abstract?: boolean;
  /** The column that tells the subclasses apart. */
  readonly discriminator?: string;
  /** This class's value of the discriminator, or its values by discriminator column. */
  readonly identity?: string | number | Readonly<Record<string, string | number>>;
  /** Single-table inheritance: the columns of the parent's table that belong to this class. */
  readonly columns?: readonly string[];
  readonly mixins?: readonly string[];
  /** Keyed by column, or by name if transient. A string renames; `false` leaves the field out. */
  readonly fields?: Readonly<Record<string, FieldDeclaration | string | false>>;
  /** Keyed by name. A string renames; `false` leaves the relation out. */
  readonly relations?: Readonly<Record<string, RelationDeclaration | string | false>>;
  /** The file of the user's own subclass. */
  readonly extend?: string;
  readonly baseClass?: string;
  readonly decorators?: readonly DecoratorDeclaration[];
}

export interface TypeDeclaration {
  /** A reference such as `./types.ts#Money`, or a type that needs no import. */
  readonly type?: string;
  readonly validate?: string;
  readonly serialize?: string;
  readonly description?: string;
  readonly default?: unknown;
  readonly defaultFactory?: string;
}

export interface FieldDeclaration extends TypeDeclaration {
  readonly name?: string;
  readonly nullable?: boolean;
  readonly readonly?: boolean;
  readonly transient?: boolean;
  readonly comment?: string;
  readonly decorators?: readonly DecoratorDeclaration[];
}

export type DecoratorDeclaration =
  string | { readonly use: string; readonly args?: readonly unknown[] };

/** With `columns`, `polymorphic`, `joinTable` or `through` it adds a relation; else changes one. */
export interface RelationDeclaration {
  readonly name?: string;
  /** The other side's name, or `false` for none. */
  readonly inverse?: string | false;
  /** For a relation that adds a to-one: the collection on its other side. */
  readonly collection?: "list" | "set" | { readonly map: string };
  readonly target?: string;
  readonly columns?: readonly string[];
  /** Default: the target's primary key. */
  readonly referencedColumns?: readonly string[];
  /** Default: one-to-one if `columns` hold a unique key. */
  readonly kind?: "manyToOne" | "oneToOne";
  readonly polymorphic?: {
    readonly type: string;
    readonly id: string;
    /** Class names by the value of the type column. */
    readonly targets: Readonly<Record<string, string>>;
  };
  readonly joinTable?: {
    readonly table: string;
    /** The join table's columns that point at this class, and at the target. */
    readonly columns: readonly string[];
    readonly targetColumns: readonly string[];
    readonly type?: { readonly column: string; readonly value: string | number };
  };
  /** A one-to-many of this class, or the class or table that it leads to. */
  readonly through?: string;
  /** The to-one to follow from there. Default: the only one that fits. */
  readonly to?: string;
}

/** Over a live database, a mixin names columns that the tables already have. */
export interface MixinDeclaration {
  readonly columns: readonly string[];
  readonly comment?: string;
}
