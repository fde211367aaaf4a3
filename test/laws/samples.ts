// The scripts that the laws are tried on in every run: the cases, the faults and the odd schemas.
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { everyType } from "../helpers/every-type";
import { repository, uniqueName } from "../helpers/folders";
import { engineOf, type Engine, type Server } from "../helpers/test-database";

/** A script of test/, such as `faults/mysql/zero-dates`. A second database gets a name of this run's. */
export const sampleSql = (path: string) =>
  path.startsWith("every-type/")
    ? everyType[basename(path) as Engine]
    : readFileSync(join(repository, "test", `${path}.sql`), "utf8").replaceAll(
        "case_other",
        uniqueName(),
      );

/** A fault's first line names the servers that it is for, where not all of its engine can load it. */
function isFor(server: Server, path: string) {
  const [line] = sampleSql(path).split("\n");
  // MySQL 8.4 takes no such key, and has not all of MariaDB's types.
  if (!path.startsWith("faults/"))
    return server !== "mysql8" || !/non-unique|every-type|\/odd\//.test(path);
  if (server === "postgres") return !/PostgreSQL 18\.\d+[;,]/.test(line);
  if (server === "mysql") return !line.startsWith("-- MySQL");
  return server !== "mysql8" || line.includes("MySQL");
}

export function samplesFor(server: Server) {
  const engine = engineOf(server);
  const paths = ["cases", "faults"].flatMap((folder) =>
    readdirSync(join(repository, "test", folder, engine)).map(
      (file) => `${folder}/${engine}/${file.replace(/\.sql$/, "")}`,
    ),
  );
  const odd = ["typeorm", "mikro-orm"].map((target) => `targets/${target}/odd/${engine}`);
  const found = readdirSync(join(repository, "test/laws/found"))
    .filter((file) => file.startsWith(engine))
    .map((file) => `laws/found/${basename(file, ".sql")}`);
  // That one makes a user of the server, and is about logging in.
  return [...paths, ...odd, `every-type/${engine}`, ...found].filter(
    (path) => isFor(server, path) && !path.includes("caching-sha2"),
  );
}
