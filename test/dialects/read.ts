import { inspect } from "node:util";
import type { Schema } from "../../src/schema/types";
import { readSource } from "../../src/sources/read-source";
import { CodegenError } from "../../src/support/problems";
import { createDatabase, serverOf, type Server } from "../helpers/databases";
import { uniqueName } from "../helpers/folders";

interface Options {
  schemas?: string[];
  cwd?: string;
  driverOptions?: Record<string, unknown>;
}

export async function read(url: string, { driverOptions, cwd = ".", schemas }: Options = {}) {
  const { schema, warnings } = await readSource({ url, driverOptions }, { cwd, schemas });
  return { schema, warnings, ...lookUpIn(schema) };
}

export const readSql = async (server: Server, sql: string) =>
  read((await createDatabase(server, sql)).url);

export function lookUpIn(schema: Schema) {
  const table = (name: string) => schema.tables.find((table) => table.name === name)!;
  const columns = (name: string) =>
    Object.fromEntries(table(name).columns.map((column) => [column.name, column]));
  const each = <Key extends "default" | "type">(name: string, key: Key) =>
    Object.fromEntries(table(name).columns.map((column) => [column.name, column[key]]));
  return { names: schema.tables.map(({ name }) => name), table, columns, each };
}

export const literal = (value: string | string[]) => ({ kind: "literal", value });
export const expression = (sql: unknown) => ({ kind: "expression", sql });

export const password = "hunter2-Zq9";

/** The message of the error that reading gives, which must be a clear one with no password. */
export async function failureOf(url: string, options?: Options): Promise<string> {
  const error = await read(url, options).then(
    () => undefined,
    (error) => error,
  );
  expect(error).toBeInstanceOf(CodegenError);
  expect(inspect(error, { depth: null, showHidden: true })).not.toContain(password);
  return error.message;
}

export function withParts(url: string, parts: Partial<URL>) {
  return Object.assign(new URL(url), parts).href;
}

export const databaseName = (url: string) => new URL(url).pathname.slice(1);

/** Runs `body` with a new account, which has no privileges until it is given some. */
export async function withAccount(
  on: Exclude<Server, "sqlite">,
  url: string,
  body: (account: { name: string; url: string }) => Promise<void>,
) {
  const server = serverOf(on);
  const { engine } = server;
  const username = uniqueName().slice(-30);
  const name = engine === "postgres" ? `"${username}"` : `'${username}'@'%'`;
  const secret = engine === "postgres" ? "PASSWORD" : "IDENTIFIED BY";
  await server.query(`CREATE USER ${name} ${secret} '${password}'`);
  try {
    await body({ name, url: withParts(url, { username, password }) });
  } finally {
    await server.query(`DROP USER ${name}`);
  }
}
