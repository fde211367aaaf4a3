// What a worker is told of one schema and one library, and what it answers. Plain data.
import type { Warning } from "../../../src";
import type { Engine } from "../../helpers/test-database";
import type { Declared } from "../judge/declared";

export const laws = ["Read", "Rest", "Edit", "Insert", "Delete", "Drift", "Create"] as const;
export type Law = (typeof laws)[number];

export interface Setting {
  timeZone: string;
  /** For the targets that take a driver's rows: whether it hands out dates and big numbers whole. */
  isExact: boolean;
}

export interface Job extends Setting {
  engine: Engine;
  isMariadb: boolean;
  url: string;
  /** An empty database, for the law of Create. */
  emptyUrl?: string;
  /** The compiled `index.js`. */
  entry: string;
  shapes: Shape[];
  warnings: Warning[];
  laws: readonly Law[];
}

/** A class or a row's type, as the compiler sees it. */
export interface Shape {
  className: string;
  table: { schema: string; name: string };
  /** The primary key's columns, and then those of each other unique key. */
  keys: (readonly string[])[];
  hasPrimaryKey: boolean;
  fields: FieldShape[];
  relations: RelationShape[];
}

interface Member {
  name: string;
  /** What the type of a new object says of it. */
  onInsert: "required" | "optional" | "refused";
  /** Absent if an assignment does not compile. */
  assigned?: Declared;
}

export interface FieldShape extends Member {
  column: string;
  type: Declared;
  isNullable: boolean;
  /** What the database asks of an INSERT. */
  needed: "required" | "optional" | "never";
  /** Of any key, also a foreign one. */
  isKeyPart: boolean;
}

export interface RelationShape extends Member {
  target: string;
  isToMany: boolean;
  holdsKey: boolean;
  columns: readonly string[];
  referencedColumns: readonly string[];
  join?: { table: Shape["table"]; near: readonly string[]; far: readonly string[] };
}

export interface Finding {
  law: Law | "Compile";
  /** A class, or nothing for the whole schema. */
  at: string;
  text: string;
}

export interface Verdict {
  faults: Finding[];
  /** Where a law cannot hold, and the code says so in one of the ways that are allowed. */
  exceptions: (Finding & { kind: "refused" | "beyondType" | "outOfReach" })[];
  /** How often each law was put to the test. */
  trials: Partial<Record<Law, number>>;
}
