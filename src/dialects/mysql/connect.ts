import type { Schema } from "../../schema/types";
import type { IntrospectOptions } from "../dialect";
import { loadDriver } from "../load-driver";
import { readCatalog, type Query } from "./read-catalog";
import { schemaFromCatalog } from "./schema-from-catalog";

export async function introspect(url: string, options: IntrospectOptions): Promise<Schema> {
  const { createConnection } = await loadDriver("mysql2", () => import("mysql2/promise"));
  const connection = await createConnection({ uri: url, ...options.driverOptions });
  const query: Query = async <Row>(text: string, values?: unknown[]) =>
    (await connection.query(text, values))[0] as Row[];
  try {
    return schemaFromCatalog(await readCatalog(query, options.schemas));
  } finally {
    await connection.end();
  }
}
