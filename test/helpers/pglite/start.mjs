// Most of PGlite's start is initdb, so its result is kept, from run to run too.
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { PGlite } from "@electric-sql/pglite";
import { citext } from "@electric-sql/pglite/contrib/citext";
import { hstore } from "@electric-sql/pglite/contrib/hstore";
import { tablefunc } from "@electric-sql/pglite/contrib/tablefunc";
import { uuid_ossp } from "@electric-sql/pglite/contrib/uuid_ossp";

const modules = join(import.meta.dirname, "../../../node_modules");
const { version } = JSON.parse(readFileSync(join(modules, "@electric-sql/pglite/package.json")));
const dataFile = join(modules, `.cache/entity-codegen-tests/pglite-${version}.tar`);

const options = {
  extensions: { citext, hstore, tablefunc, uuid_ossp },
  // A test may hold twenty databases, and the default is 128 MB for each.
  startParams: [...PGlite.defaultStartParams, "-c", "shared_buffers=16MB"],
};

export async function startPglite() {
  if (existsSync(dataFile)) {
    return PGlite.create({ ...options, loadDataDir: new Blob([readFileSync(dataFile)]) });
  }
  const db = await PGlite.create(options);
  const data = await db.dumpDataDir("none");
  // Renamed only once it is whole, so that no other process reads half of it.
  const draft = `${dataFile}.${process.pid}`;
  mkdirSync(dirname(dataFile), { recursive: true });
  writeFileSync(draft, Buffer.from(await data.arrayBuffer()));
  renameSync(draft, dataFile);
  return db;
}
