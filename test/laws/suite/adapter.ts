import type { Sql } from "../judge/engine";
import type { Job, RelationShape, Shape } from "./job";

/** A library, started on a job's database with the generated code. */
export interface Library {
  /** Whether it keeps the objects that it loads, and works out itself what to write. */
  isOrm: boolean;
  /** Its ways to load a relation. */
  ways: string[];
  /** Whether its units have `refresh`. */
  refreshes?: true;
  /** Whether a related object holds only its key. */
  isReference?(object: any): boolean;
  /** Runs `action` in a transaction, and rolls that back. */
  transaction<T>(action: (unit: Unit) => Promise<T>): Promise<T>;
  /** The columns by which it tells a class's rows apart. */
  keyOf?(shape: Shape): string[];
  /** The statements that its migration tool proposes, and the tables that it is kept away from. */
  drift?(): Promise<{ statements: string[]; skipped: string[] }>;
  create?(url: string): Promise<void>;
  close(): Promise<void>;
}

/** An object, and SQL that finds its row, for a library that leaves the finding to its user. */
export interface Held {
  object: any;
  where: string;
}

export interface Unit {
  sql: Sql;
  load(shape: Shape, relations?: RelationShape[], way?: string): Promise<any[]>;
  /** Assigns `changes` to each object, and saves it. */
  save(shape: Shape, held: Held[], changes: Record<string, unknown>): Promise<void>;
  /** For an ORM: takes a member from one object's collection to another's, and saves both. */
  move?(member: any, from: any, to: any, collection: string): Promise<void>;
  /** For an ORM: puts a member into a many-to-many or takes it out, and saves the owner. */
  toggle?(member: any, owner: any, collection: string): Promise<void>;
  /** Gives the new object. */
  insert(shape: Shape, values: Record<string, unknown>): Promise<any>;
  /** For an ORM: makes an object, and stores several at once. */
  create?(shape: Shape, values: Record<string, unknown>): any;
  store?(objects: any[]): Promise<unknown>;
  /** For an ORM that can read a row into its object again. */
  refresh?(object: any): Promise<unknown>;
  /** For an ORM. */
  remove?(held: Held[]): Promise<void>;
}

export type Adapter = (job: Job, generated: any) => Promise<Library>;
