import { Project as Sources } from "ts-morph";
import type { GenerateResult } from "../../../src";
import type { TestDatabase } from "../../helpers/databases";
import { Project } from "../../helpers/project";

export const versions = ["1", "0.3"] as const;
export type Version = (typeof versions)[number];

export function typeOrmProject(
  version: Version,
  type: "module" | "commonjs" = "module",
  metadata = true,
) {
  const compilerOptions = { experimentalDecorators: true, emitDecoratorMetadata: metadata };
  return new Project({ toolchain: `typeorm-${version}`, type, compilerOptions });
}

/** The options of a DataSource. */
export async function connectionTo(database: TestDatabase) {
  const { engine, url } = database;
  if (engine === "sqlite") return { type: "better-sqlite3", database: url };
  // One connection, since PGlite has no more.
  if (engine === "postgres")
    return { type: "postgres", url, poolSize: 1, installExtensions: false };
  const [{ version }] = await database.query("SELECT version() AS version");
  return { type: /mariadb/i.test(version) ? "mariadb" : "mysql", url };
}

/** Goes before a script for `Project.run`. */
export const prelude = `
  const { DataSource } = require("typeorm");
  const open = async (connection, out = "generated") =>
    new DataSource({ ...connection, entities: (await load(out + "/index.js")).entities }).initialize();
  const drift = async (source) =>
    (await source.driver.createSchemaBuilder().log()).upQueries.map(({ query }) => query);
`;

export interface Survey {
  drift: string[];
  failures: string[];
  /** `Class.relation`, for each that `find` loaded. */
  relations: string[];
  /** The tables that no entity synchronizes. */
  unsynchronized: string[];
  rows: Record<string, Record<string, unknown>[]>;
}

/** Starts TypeORM on each database, compares its schema, and finds each entity with each relation. */
export async function survey(project: Project, jobs: { out: string; database: TestDatabase }[]) {
  const input = [];
  for (const { out, database } of jobs)
    input.push({ out, connection: await connectionTo(database) });
  const script = `${prelude}
    const surveys = [];
    for (const { out, connection } of input) {
      const result = { drift: [], failures: [], relations: [], unsynchronized: [], rows: {} };
      surveys.push(result);
      const attempt = (what, action) => action().catch((error) => void result.failures.push(what + ": " + error.message));
      const source = await attempt("start", () => open(connection, out));
      if (!source) continue;
      await attempt("compare", async () => (result.drift = await drift(source)));
      const pathOf = ({ schema = "public", tableName }) => schema + "." + tableName;
      const synchronized = new Set(source.entityMetadatas.filter((e) => e.synchronize).map(pathOf));
      for (const entity of source.entityMetadatas) {
        if (entity.tableType !== "view" && !synchronized.has(pathOf(entity))) result.unsynchronized.push(entity.tableName);
        if (entity.isJunction || entity.columns.length === 0) continue;
        const repository = source.getRepository(entity.target);
        const rows = await attempt(entity.name, () => repository.find({ take: 500 }));
        result.rows[entity.name] = (rows ?? []).map((row) => ({ ...row }));
        for (const { propertyName, isOneToMany, isManyToMany, inverseEntityMetadata } of entity.relations) {
          await attempt(entity.name + "." + propertyName, async () => {
            const take = entity.tableType === "view" ? undefined : 2;
            for (const row of await repository.find({ relations: { [propertyName]: true }, take })) {
              const value = row[propertyName];
              assert.equal(Array.isArray(value), isOneToMany || isManyToMany);
              for (const item of [value].flat()) assert(item === null || item instanceof inverseEntityMetadata.target);
            }
            result.relations.push(entity.name + "." + propertyName);
          });
        }
      }
      await source.destroy();
    }
    return surveys;`;
  return (await project.run(script, input)) as Survey[];
}

export function relationsOf({ model }: GenerateResult) {
  return model.entities.flatMap(({ className, relations }) =>
    relations.map(({ name }) => `${className}.${name}`),
  );
}

/** Checks each value against its property's declared type, and gives the number of values. */
export function checkValues({ files }: GenerateResult, rows: Survey["rows"]) {
  const sources = new Sources({ useInMemoryFileSystem: true, skipLoadingLibFiles: true });
  const modules = files.map(({ path, content }) => sources.createSourceFile(path, content));
  const aliases = new Map(
    modules
      .flatMap((file) => file.getTypeAliases())
      .map((type) => [type.getName(), type.getTypeNode()!.getText()]),
  );
  const wrong = new Set<string>();
  let count = 0;
  for (const type of modules.flatMap((file) => file.getClasses())) {
    for (const property of type.getProperties().filter((member) => !member.hasQuestionToken())) {
      const declared = property.getTypeNode()!.getText();
      for (const row of rows[type.getName()!] ?? []) {
        count++;
        if (!fits(row[property.getName()], declared, aliases))
          wrong.add(`${type.getName()}.${property.getName()}: ${declared}`);
      }
    }
  }
  expect([...wrong]).toEqual([]);
  return count;
}

function fits(value: any, type: string, aliases: Map<string, string>): boolean {
  if (type === "unknown") return value !== undefined;
  if (type.endsWith(" | null")) return value === null || fits(value, type.slice(0, -7), aliases);
  if (type.endsWith("[]")) {
    const element = type.slice(0, -2).replace(/^\((.*)\)$/s, "$1");
    return Array.isArray(value) && value.every((item) => fits(item, element, aliases));
  }
  if (/^["\d-]/.test(type))
    return type.match(/"(\\.|[^"\\])*"|-?\d+/g)!.some((text) => JSON.parse(text) === value);
  if (type === "JsonValue") return value !== undefined;
  if (aliases.has(type)) return fits(value, aliases.get(type)!, aliases);
  if (type === "Date") return Number.isFinite(value?.getTime?.());
  if (type === "Buffer") return Buffer.isBuffer(value);
  if (type === "Interval" || type.startsWith("Record<"))
    return value !== null && typeof value === "object";
  if (type.startsWith("{"))
    return type.match(/\w+(?=:)/g)!.every((key) => typeof value?.[key] === "number");
  return typeof value === type;
}
