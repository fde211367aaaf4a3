// A script is written for one server. What it says of that server has no bearing on the tables.
import { doubleQuoted } from "../../../dialects/sql/sql-text";
import type { Statement } from "../statement";

const serverObjects =
  "role|user|group|database|tablespace|policy|publication|subscription|system|default privileges";
const passedOver = [
  new RegExp(`^(create|alter|drop|comment on) (${serverObjects}) `),
  /^(grant|revoke|reassign|drop owned|security label|comment on extension) /,
  /^(vacuum|analyze|cluster|reindex|checkpoint|lock|load|listen|notify) /,
  /^(re)?set (session |local )?(role|session authorization|authorization|client_encoding|names|default_tablespace|\w+_timeout) /,
  /^alter (?!table )(?!.* rename ).* owner to /,
  /^alter table (if exists )?(only )?\S+ (\. \S+ )?owner to \S+ $/,
];

export function isServerMatter({ head }: Statement): boolean {
  return passedOver.some((pattern) => pattern.test(head));
}

const standIns: readonly (readonly [missing: RegExp, create: (name: string) => string[]])[] = [
  [/^role "(.*)" does not exist$/s, (name) => [`CREATE ROLE ${name} SUPERUSER`]],
  [
    /^collation "(?:pg_catalog\.)?(.*)" for encoding "\w+" does not exist$/s,
    (name) => [`CREATE COLLATION pg_catalog.${name} FROM "C"`],
  ],
  [
    /^foreign-data wrapper "(.*)" does not exist$/s,
    (name) => [`CREATE FOREIGN DATA WRAPPER ${name}`],
  ],
  [
    /^tablespace "(.*)" does not exist$/s,
    (name) => ["SET allow_in_place_tablespaces = on", `CREATE TABLESPACE ${name} LOCATION ''`],
  ],
];

/** The statements that make a stand-in for what an error says that this server lacks. */
export function standInFor(message: string): string[] | undefined {
  for (const [missing, create] of standIns) {
    const name = missing.exec(message)?.[1];
    if (name !== undefined) return create(doubleQuoted(name));
  }
  return undefined;
}

/** Whether a failure only shows that this is another server, or another version. */
export function isHarmless({ head }: Statement, message: string): boolean {
  if (/^(re)?set /.test(head)) return !/^syntax error/.test(message);
  // A dump may create what every database starts with.
  if (/^(schema "public"|(language|extension) "plpgsql") already exists$/.test(message))
    return true;
  return /^(alter|drop) extension /.test(head) && /^extension .* does not exist/.test(message);
}

/** Whether a statement needs code that PGlite does not have. */
export function needsMissingCode({ head }: Statement, message: string): boolean {
  if (head.startsWith("create extension ")) return /is not available|control file/.test(message);
  const isRoutine = /^(create (or replace )?(function|procedure)|do) /.test(head);
  return isRoutine && /^(language .* does not exist|could not access file)/.test(message);
}

/** Whether a statement is about a function that is not there, and does nothing to a table's shape. */
export function lacksOnlyFunction({ head }: Statement, message: string): boolean {
  const isAccessory = /^(create (or replace |constraint |event )*trigger|comment on function) /;
  return isAccessory.test(head) && /^function .* does not exist$/.test(message);
}
