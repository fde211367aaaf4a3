// Hostile text in every name, label, default and comment of a real database, through every target.
// CODEGEN_TEST_SEED chooses other mixtures.
import { join } from "node:path";
import ts from "typescript";
import { write, type GeneratedFile, type Model, type OutputOptions, type Schema } from "../../src";
import { readSource } from "../../src/sources/read-source";
import type { LoadedSource } from "../../src/sources/source";
import {
  createDatabase,
  describeOn,
  engines,
  testOn,
  type TestDatabase,
} from "../helpers/databases";
import { repository, tempFolder } from "../helpers/folders";
import { generateFrom } from "../helpers/generate-from";
import {
  hostileDatabase,
  hostileTables,
  textsIn,
  textsOf,
  type HostileTable,
} from "../helpers/hostile-schema";
import { canary } from "../helpers/hostile-text";
import { node24, Project } from "../helpers/project";
import { typeChecks } from "../helpers/type-checks";
import { contentsOf } from "../output/folder";
import { diagramsIn, readDiagrams } from "../targets/mermaid/read-diagrams";
import { typeOrmProject } from "../targets/typeorm/harness";

function expectNoCanary({ path, content }: GeneratedFile) {
  const visit = (node: ts.Node) => {
    if (ts.isNumericLiteral(node) && node.text === canary)
      throw new Error(`Text is code in ${path}`);
    ts.forEachChild(node, visit);
  };
  if (content.includes(canary)) visit(ts.createSourceFile(path, content, ts.ScriptTarget.Latest));
}

for (const engine of engines) {
  describeOn(engine)(engine, () => {
    const tables = hostileTables(engine);
    let database: TestDatabase;
    let source: LoadedSource;

    beforeAll(async () => {
      database = await hostileDatabase(engine, tables);
      source = await readSource({ url: database.url }, { cwd: repository });
    });

    /** Formats and writes as the command does, which refuses a path that leaves the folder. */
    async function generateInto(cwd: string, options: OutputOptions) {
      const { files, model, warnings } = await generateFrom(source, { cwd, ...options });
      await write(files, join(cwd, "generated"));
      expect(Object.keys(contentsOf(join(cwd, "generated")))).toHaveLength(files.length);
      files.filter(({ path }) => path.endsWith(".ts")).forEach(expectNoCanary);
      return { files, warnings, subjects: subjectsIn(model) };
    }

    /** Each table with the names that the Model gave it. */
    function subjectsIn(model: Model) {
      return tables.map((table) => {
        const { className, module, fields } = model.entities.find(
          (entity) => entity.table.schema === table.schema && entity.table.name === table.name,
        )!;
        return { ...table, className, module, fields: fields.map(({ name }) => name) };
      });
    }

    const storedRows = tables.map(({ key, text, choice, link }) => [
      [key, 1],
      [text.name, text.default],
      [choice.name, choice.default],
      [link.name, null],
    ]);

    // Rows are built here, since each driver mislays a column called __proto__ in its own way.
    const eachTable = (body: string) => `
      const results = [];
      for (const [position, table] of input.subjects.entries()) {
        const exported = await load("generated/" + table.module + ".js");
        const row = Object.fromEntries(input.storedRows[position]);
        results.push(await (async () => {${body}})());
      }
      return JSON.stringify(results);`;

    test("the Schema holds the text as it was put in", async () => {
      expect(textsIn(source.schema, tables)).toEqual(textsOf(tables));
    });

    test("classes", async () => {
      const project = new Project();
      const { subjects } = await generateInto(project.folder, {});
      await project.compile();
      const results = await project.run(
        eachTable(`
          const Entity = exported[table.className];
          const [key, text, choice] = table.fields;
          const fresh = new Entity({ [key]: 1 });
          const copy = Entity.fromJSON(JSON.parse(JSON.stringify(Entity.fromRow(row))));
          return { defaults: [fresh[text], fresh[choice]], row: Object.entries(copy.toRow()).sort() };`),
        { subjects, storedRows },
      );
      expect(JSON.parse(results)).toEqual(
        tables.map(({ text, choice }, position) => ({
          defaults: [text.default, choice.default],
          row: storedRows[position].toSorted(),
        })),
      );
    });

    test("kysely", async () => {
      const project = new Project();
      const { subjects } = await generateInto(project.folder, { target: "kysely" });
      const union = (texts: string[]) => texts.map((text) => JSON.stringify(text)).join(" | ");
      const checks = subjects.map(
        ({ className, module, key, text, choice, link }, position) => `
        type Row${position} = Selectable<import("./generated/${module}.js").${className}>;
        export type Check${position} = [
          Expect<Equal<keyof Row${position}, ${union([key, text.name, choice.name, link.name])}>>,
          Expect<Equal<Row${position}[${union([choice.name])}], ${union(choice.labels)}>>,
        ];`,
      );
      project.write({
        "checks.ts": `import type { Selectable } from "kysely";${typeChecks}${checks.join("")}`,
      });
      await project.compile();
    });

    test("zod", async () => {
      const project = new Project();
      const { subjects, warnings } = await generateInto(project.folder, { target: "zod" });
      await project.compile();
      // Zod drops this key from every object.
      const rows = storedRows.map((row) => row.filter(([name]) => name !== "__proto__"));
      expect(warnings.map(({ message }) => message).join()).toContain('leave out "__proto__"');
      const results = await project.run(
        eachTable(`
          const { shape } = exported[table.className + "Schema"];
          return {
            columns: Object.keys(shape).sort(),
            row: input.storedRows[position].map(([name, value]) => [name, shape[name].parse(value)]),
            labels: [...table.choice.labels, "another"].filter((label) => shape[table.choice.name].safeParse?.(label).success),
          };`),
        { subjects, storedRows: rows },
      );
      expect(JSON.parse(results)).toEqual(
        rows.map((row, position) => ({
          columns: row.map(([name]) => name).sort(),
          row,
          labels:
            tables[position].choice.name === "__proto__" ? [] : tables[position].choice.labels,
        })),
      );
    });

    // What the entities declare is read back. How an ORM then quotes it in SQL is the ORM's affair.
    const declared = tables.map(({ name, comment, key, text, choice, link }) => ({
      name,
      columns: [key, text.name, choice.name, link.name],
      comments: [comment ?? null, text.comment ?? null],
      defaults: [text.default, choice.default],
      labels: engine === "sqlite" ? undefined : choice.labels,
    }));

    test("typeorm", async () => {
      const project = typeOrmProject("1");
      const { subjects } = await generateInto(project.folder, { target: "typeorm" });
      await project.compile();
      const results = await project.run(
        eachTable(`
          const Entity = exported[table.className];
          const storage = require("typeorm").getMetadataArgsStorage();
          const [{ name, comment }] = storage.filterTables(Entity);
          const columns = table.fields.map((field) => storage.filterColumns(Entity).find((column) => column.propertyName === field));
          const [, text, choice] = columns.map(({ options }) => ({ ...options }));
          // TypeORM puts an enum's default between quotes as it is.
          const { default: label } = choice;
          if (choice.type === "enum" && typeof label === "string") choice.default = () => "'" + label + "'";
          return {
            name,
            columns: columns.map(({ options, propertyName }) => options.name ?? propertyName),
            comments: [comment, text.comment],
            defaults: [text, choice].map((options) => typeof options.default === "string" ? options.default : { sql: options.default() }),
            labels: input.engine === "sqlite" ? undefined : choice.enum,
          };`),
        { subjects, storedRows, engine },
      );
      expect(await withValuesOfSql(JSON.parse(results))).toEqual(declared);
    });

    test("mikro-orm", async () => {
      const project = new Project({ toolchain: "mikro-orm-7", node: node24 });
      const { subjects, warnings } = await generateInto(project.folder, { target: "mikro-orm" });
      await project.compile();
      // MikroORM cannot name a table with a dot, so the entity reads it through a query.
      const isPlain = ({ schema, name }: HostileTable) => !(schema + name).includes(".");
      const messages = warnings.map(({ message }) => message).join("\n");
      for (const { className } of subjects.filter((table) => !isPlain(table))) {
        expect(messages).toContain(className);
      }
      const results = await project.run(
        eachTable(`
          const { meta } = exported[table.className + "Schema"];
          const properties = table.fields.map((field) => meta.properties[field]);
          const [, text, choice] = properties;
          const naming = new (await import("@mikro-orm/core")).UnderscoreNamingStrategy();
          return {
            name: meta.tableName,
            // A key's getter that is named like its column is no property.
            columns: properties.map((property, at) =>
              property ? (property.fieldName ?? naming.propertyToColumnName(table.fields[at])) : table.fields[at]),
            comments: [meta.comment, text.comment],
            defaults: [text, choice].map((property) => property.default ?? { sql: property.defaultRaw }),
            labels: input.engine === "sqlite" ? undefined : choice.items,
          };`),
        { subjects: subjects.filter(isPlain), storedRows, engine },
      );
      expect(await withValuesOfSql(JSON.parse(results))).toEqual(
        declared.filter((_, at) => isPlain(tables[at])),
      );
    });

    /** A default that is declared as SQL counts as what the database makes of it. */
    async function withValuesOfSql(results: { defaults: any[] }[]) {
      const expressions = results.flatMap(({ defaults }) => defaults.flatMap((d) => d.sql ?? []));
      const columns = [...expressions, "0"].map((sql, n) => `${sql} AS c${n}`);
      const values = Object.values((await database.query(`SELECT ${columns.join()}`))[0]);
      return results.map((result) => ({
        ...result,
        defaults: result.defaults.map((given) => (given.sql ? values.shift() : given)),
      }));
    }

    test("template", async () => {
      const project = new Project().write({
        "texts.ts.hbs": `
          {{jsdoc entity.comment}}
          export const {{identifier entity.table.name}} = {{literal entity.table.name}};
          export default {
          {{#each entity.fields}}
            {{lineComment comment}}
            {{objectKey column.name}}: { default: {{#with default}}{{json value}}{{else}}undefined{{/with}}, labels: {{literal values}} },
          {{/each}}
          };`,
      });
      const examples = join(repository, "templates/examples");
      const { subjects } = await generateInto(project.folder, {
        target: "template",
        templates: [
          { template: "texts.ts.hbs", output: "{{entity.module}}.ts" },
          { template: join(examples, "record.ts.hbs") },
          { template: join(examples, "index.ts.hbs"), per: "model" },
        ],
      });
      await project.compile();
      const results = await project.run(
        eachTable(`
          const { default: columns, ...named } = exported;
          return [Object.values(named), columns[table.text.name], columns[table.choice.name]];`),
        { subjects, storedRows },
      );
      expect(JSON.parse(results)).toEqual(
        tables.map(({ name, text, choice }) => [
          [name],
          { default: text.default },
          { default: choice.default, labels: choice.labels },
        ]),
      );
    });

    test("mermaid", async () => {
      const { files } = await generateInto(tempFolder(), { target: "mermaid" });
      const diagrams = await readDiagrams(diagramsIn(files[0].content));
      const boxes = diagrams
        .flatMap((diagram) => diagram.tables)
        .filter((box) => box.columns.length);
      const sorted = (items: unknown[]) => items.map((item) => JSON.stringify(item)).sort();
      expect(diagrams).toHaveLength(new Set(tables.map(({ schema }) => schema)).size);
      expect(sorted(boxes)).toEqual(
        sorted(textsOf(tables).map(({ name, columns }) => ({ name, columns }))),
      );
      expect(sorted(diagrams.flatMap(({ labels }) => labels))).toEqual(
        sorted(tables.map(({ link }) => link.name)),
      );
    });

    test("yaml", async () => {
      const cwd = tempFolder();
      await generateInto(cwd, { target: "yaml" });
      const { schema } = await readSource({ yaml: "generated/schema.yaml" }, { cwd });
      expect(schema).toEqual(source.schema);
    });

    test("sql", async () => {
      const { files } = await generateInto(tempFolder(), { target: "sql" });
      const { url } = await createDatabase(engine, files[0].content);
      const { schema } = await readSource({ url }, { cwd: repository });
      expect(schema).toEqual(source.schema);
    });

    for (const dialect of engines.filter((other) => other !== engine)) {
      testOn(dialect)(`sql for ${dialect}`, async () => {
        // For MySQL, each further schema would be a database on the server.
        const schemas = engine === "postgres" && dialect === "mysql" ? ["public"] : undefined;
        const { files, model } = await generateFrom(source, { target: "sql", dialect, schemas });
        expect(files[0].content).not.toContain("CREATE DATABASE");
        const { url } = await createDatabase(dialect, files[0].content);
        const { schema } = await readSource({ url }, { cwd: repository });
        // Names may be cut to fit the other engine, and MySQL's catalog loses 4-byte characters.
        const defaultsIn = ({ tables }: Schema) =>
          tables
            .map(({ columns }) => JSON.stringify(columns[1].default))
            .map((text) =>
              dialect === "mysql" ? text.replace(/[\u{10000}-\u{10ffff}?]+/gu, "?") : text,
            )
            .sort();
        expect(defaultsIn(schema)).toEqual(defaultsIn(model.schema));
      });
    }
  });
}
