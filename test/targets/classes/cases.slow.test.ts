import { generate } from "../../../src";
import { describeOn, engines, testOn } from "../../helpers/databases";
import { classNames, entityOf, relationLines } from "../../helpers/models";
import { Project } from "../../helpers/project";
import { caseDatabase, cases } from "../../helpers/samples";
import { caseResults } from "./case-results";
import { checkRows, declaredMembers } from "./rows";

for (const engine of engines) {
  describeOn(engine)(engine, () => {
    const samples = cases.filter((sample) => sample.engine === engine);
    const project = new Project();
    const generated = new Map();

    beforeAll(async () => {
      for (const sample of samples) {
        const database = await caseDatabase(sample);
        const result = await project.generate({ source: { url: database.url }, out: sample.name });
        generated.set(sample.name, { ...result, database });
      }
      await project.compile();
    });

    test.each(samples)("$name gives its stated result", async ({ name }) => {
      const { model, warnings, database } = generated.get(name);
      const expected = caseResults[`${engine}/${name}`];
      const membersOf = (className, suffix = "") =>
        declaredMembers(
          project.read(`${name}/${entityOf(model, className).module}.ts`),
          className + suffix,
        );

      expect(classNames(model)).toEqual(Object.keys(expected.classes));
      for (const [className, members] of Object.entries(expected.classes)) {
        expect(membersOf(className)).toMatchObject(members);
      }
      for (const [className, names] of Object.entries(expected.init ?? {})) {
        expect(Object.keys(membersOf(className, "Init")).join(" ")).toBe(names);
      }
      expect(warnings.map((warning) => warning.message)).toEqual(
        (expected.warnings ?? []).map((pattern) => expect.stringMatching(pattern)),
      );
      for (const [className, [init, fields]] of Object.entries(expected.defaults ?? {})) {
        const script = `return { ...new (await load("${name}/index.js")).${className}(input) }`;
        expect(await project.run(script, init)).toMatchObject(fields);
      }
      const rows = checkRows(project, database, model, name);
      if (expected.refusedRow) await expect(rows).rejects.toThrow(expected.refusedRow);
      else await rows;
    });
  });
}

async function generateCase(engine, name, options = {}) {
  const { url } = await caseDatabase({ engine, name });
  const result = await generate({ source: { url }, format: false, ...options });
  const file = (path) => result.files.find((candidate) => candidate.path === path)!.content;
  return { ...result, file };
}

test("an excluded table leaves its key's field, and no relation or import", async () => {
  const { model, file, warnings } = await generateCase("postgres", "fk-to-excluded-table", {
    exclude: ["vaults"],
  });
  expect(classNames(model)).toEqual(["Scroll", "Tag"]);
  expect(relationLines(model, "Scroll")).toEqual(["tag: manyToOne Tag.scrolls"]);
  expect(declaredMembers(file("scroll.ts"), "Scroll").vaultId).toBe("number");
  expect(file("scroll.ts")).not.toMatch(/\bVault\b/);
  expect(warnings).toEqual([]);
});

test("comments are kept as documentation", async () => {
  const { file } = await generateCase("postgres", "comments-with-terminators");
  expect(file("timer.ts")).toContain("/** Fires on /* some *\\/ days */");
  expect(file("timer.ts")).toContain('Such as `*\\/5 * * * *`; ${name} is "filled in" later');
  expect(file("timer.ts")).toMatch(/The user's folder,\n +\* such as D:\\units\\\n/);
});

test("an enum is the union of its labels, in their order", async () => {
  const { file } = await generateCase("postgres", "enum-odd-labels");
  expect(file("enums.ts")).toContain(
    String.raw`"" | "2k" | "satin" | "semi gloss" | "semi-gloss" | "Semi_Gloss" | "+" | "-" | "painter's" | "a\\b";`,
  );
});

test.each(["names-differing-only-in-case", "tables-named-like-globals"])(
  "the files of %s differ in more than case",
  async (name) => {
    const { files } = await generateCase("postgres", name);
    expect(new Set(files.map(({ path }) => path.toLowerCase())).size).toBe(files.length);
  },
);

test("views are read-only and have no key", async () => {
  const { model, file } = await generateCase("postgres", "views-and-materialized-views");
  expect(entityOf(model, "HiveTotal").table.kind).toBe("materializedView");
  expect(entityOf(model, "HiveYield").primaryKey).toEqual([]);
  expect(file("hive-yield.ts")).toContain("declare readonly grams");
});

test("a primary key that is a foreign key is not generated", async () => {
  const { model } = await generateCase("sqlite", "primary-key-is-foreign-key");
  expect(entityOf(model, "Chimney").fields[0].column.generated).toBeUndefined();
});

test("the two sides of a many-to-many to itself swap their columns", async () => {
  const { model } = await generateCase("sqlite", "self-many-to-many");
  const [prerequisite, sequel] = [{ columns: ["prerequisite_id"] }, { columns: ["sequel_id"] }];
  expect(entityOf(model, "Lesson").relations).toMatchObject([
    { name: "prerequisites", inverse: "sequels", near: sequel, far: prerequisite },
    { name: "sequels", inverse: "prerequisites", near: prerequisite, far: sequel },
  ]);
});

testOn("mysql")("only the column with ON UPDATE has the rule", async () => {
  const { model } = await generateCase("mysql", "timestamps-and-generated");
  const updated = entityOf(model, "Loaf").fields.filter((field) => field.column.onUpdate);
  expect(updated.map((field) => field.name)).toEqual(["touchedAt"]);
});
