import type { Schema } from "../../schema/types";
import { CodegenError, messageOf } from "../../support/problems";
import type { IntrospectOptions } from "../dialect";
import { loadDriver } from "../load-driver";
import { readCatalog, type Query } from "./read-catalog";
import { schemaFromCatalog } from "./schema-from-catalog";

export async function introspect(url: string, options: IntrospectOptions): Promise<Schema> {
  const { Client } = await loadDriver("pg", () => import("pg"));
  const client = new Client({ connectionString: url, ...options.driverOptions });
  const query: Query = async (text, values) => (await client.query(text, values)).rows;
  try {
    await client.connect();
    return schemaFromCatalog(await readCatalog(query, options.schemas));
  } catch (error) {
    throw new CodegenError(`Cannot read the PostgreSQL database: ${messageOf(error)}`);
  } finally {
    await client.end();
  }
}
