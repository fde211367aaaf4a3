import type { DialectName } from "../../../src/schema/types";
import { readSource } from "../../../src/sources/read-source";
import { tempFolder } from "../../helpers/folders";

/** Runs `paths` of a folder that holds these files. */
export async function fromFiles(
  dialect: DialectName | undefined,
  files: Record<string, string | Buffer>,
  paths = Object.keys(files),
) {
  const cwd = tempFolder(files);
  const { schema, warnings } = await readSource({ sql: paths, dialect }, { cwd });
  const columns = Object.fromEntries(
    schema.tables.map((table) => [table.name, table.columns.map((column) => column.name)]),
  );
  return { schema, columns, warnings: warnings.map(({ message }) => message), cwd };
}
