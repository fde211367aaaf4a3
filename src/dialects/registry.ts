import type { DialectName } from "../schema/types";
import { CodegenError, quoted } from "../support/problems";
import type { Dialect } from "./dialect";
import type { Facts } from "./facts";
import { mssql } from "./mssql";
import { mysql } from "./mysql";
import { oracle } from "./oracle";
import { postgres } from "./postgres";
import { sqlite } from "./sqlite";

// SQLite comes last, because any text that is no URL may be a file's path.
const dialects: Readonly<Record<DialectName, Dialect>> = { postgres, mysql, oracle, mssql, sqlite };

export function dialectNamed(name: DialectName): Dialect {
  return dialects[name];
}

export function factsOf(name: DialectName): Facts {
  return dialects[name].facts;
}

export function dialectOf(connection: string): Dialect {
  const dialect = Object.values(dialects).find((candidate) => candidate.recognizes(connection));
  if (dialect) return dialect;
  // The rest of the text may hold a password.
  const scheme = /^[\w+.-]+:(?=\/\/)/.exec(connection)?.[0];
  throw new CodegenError({
    message: `No database goes by ${scheme ? quoted(`${scheme}//`) : "this connection string"}.`,
    hint: "Use postgres://, mysql://, mssql://, oracle:// or the path of a SQLite file.",
  });
}
