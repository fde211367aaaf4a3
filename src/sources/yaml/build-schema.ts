import type { DialectName, Schema } from "../../schema/types";
import { readCollations } from "./collations";
import { ColumnReader } from "./columns";
import type { FileInput } from "./definition";
import { ForeignKeyReader } from "./foreign-keys";
import type { Placed } from "./place";
import { readSequences } from "./sequences";
import { draftTables } from "./table-drafts";
import { readTable } from "./tables";
import { UserTypes } from "./user-types";

/** Mistakes go to each file's own list. With any, the result is incomplete. */
export function buildSchema(files: readonly Placed<FileInput>[], dialect: DialectName): Schema {
  const userTypes = new UserTypes(files, dialect);
  const { drafts, mixins } = draftTables(files, dialect);
  const foreignKeys = new ForeignKeyReader(drafts, dialect, files);
  const columns = new ColumnReader(drafts, foreignKeys, userTypes);
  const context = { dialect, drafts, columns, foreignKeys };
  const tables = Array.from(drafts.values(), (draft) => readTable(draft, context));
  const sequences = readSequences(files, drafts, dialect);
  const collations = readCollations(files, dialect);
  const { enums, domains, customTypes: types } = userTypes;
  return {
    dialect,
    tables,
    enums,
    domains,
    mixins,
    ...(types.length > 0 && { types }),
    ...(collations.length > 0 && { collations }),
    ...(sequences.length > 0 && { sequences }),
  };
}
