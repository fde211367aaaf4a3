import fc from "fast-check";
import { generate } from "../../src";
import { Project } from "../helpers/project";
import { awkwardTables, schemaOf } from "./awkward-schemas";

const seed = Number(process.env.CODEGEN_TEST_SEED ?? 20240131);
const from = (schema, options = {}) => generate({ source: { schema }, format: false, ...options });

test.each(["conventional", "preserve"] as const)(
  "awkward names compile, load and construct, with %s naming",
  async (naming) => {
    const project = new Project();
    const samples = fc.sample(awkwardTables, { seed, numRuns: 80 });
    const counts = [];
    for (const [index, tables] of samples.entries()) {
      const options = { source: { schema: schemaOf(tables) }, out: `s${index}`, naming };
      const { model, files } = await project.generate(options);
      counts.push(model.entities.length);
      const paths = files.map(({ path }) => path.normalize().toLowerCase());
      expect(new Set(paths).size).toBe(paths.length);
    }
    await project.compile();
    const roundTrips = `
      const counts = [];
      for (let index = 0; index < input; index++) {
        const { entities } = await load("s" + index + "/index.js");
        for (const type of entities) assert.ok(type.fromJSON(new type({}).toJSON()) instanceof type);
        counts.push(entities.length);
      }
      return counts;`;
    expect(await project.run(roundTrips, samples.length)).toEqual(counts);
  },
);

test("the order of tables changes no byte", () => {
  const shuffled = awkwardTables.chain((tables) =>
    fc.tuple(fc.constant(tables), fc.shuffledSubarray(tables, { minLength: tables.length })),
  );
  const property = fc.asyncProperty(shuffled, async ([tables, reordered]) => {
    const [a, b] = [await from(schemaOf(tables)), await from(schemaOf(reordered, tables))];
    expect([b.files, b.warnings]).toEqual([a.files, a.warnings]);
  });
  return fc.assert(property, { seed, numRuns: 150 });
});

/** Every name, keyed by what it names in the database. */
function namesOf({ entities }) {
  const tableOf = (className) => {
    const { schema, name } = entities.find((entity) => entity.className === className).table;
    return [schema, name];
  };
  return new Map<string, string>(
    entities.flatMap(({ className, fields, relations }) =>
      [
        ["class", className],
        ...fields.map(({ column, name }) => [column.name, name]),
        ...relations.map(({ via, target, columns, referencedColumns, joinTable, near, name }) => [
          [via, tableOf(target), columns, referencedColumns, joinTable, near?.columns],
          name,
        ]),
      ].map(([what, name]) => [
        JSON.stringify([tableOf(className), what, name === className]),
        name,
      ]),
    ),
  );
}

function expectSameNames(before, after) {
  const known = before.warnings.map(({ message }) => message);
  const clashes = after.warnings.filter(({ message }) => !known.includes(message));
  const names = namesOf(after.model);
  for (const [what, name] of namesOf(before.model)) {
    // A new key may turn a table into a join table, whose class and relations then go.
    const now = names.get(what) ?? name;
    const isExplained = clashes.some(({ message }) => message.includes(`is named "${now}"`));
    if (now !== name && !isExplained) throw new Error(`${what} went from ${name} to ${now}`);
  }
}

test("adding a table renames nothing that it does not clash with", () => {
  const property = fc.asyncProperty(awkwardTables, async (tables) => {
    const earlier = tables.slice(1);
    expectSameNames(await from(schemaOf(earlier)), await from(schemaOf(tables, earlier)));
  });
  return fc.assert(property, { seed, numRuns: 300 });
});

test("adding a key renames nothing that it does not clash with", () => {
  const property = fc.asyncProperty(awkwardTables, async (tables) => {
    const [whole, without] = [schemaOf(tables), schemaOf(tables)];
    const owner: any = Object.values(without.tables).find((t: any) => t.foreignKeys.length > 0);
    fc.pre(owner?.foreignKeys.pop() !== undefined);
    expectSameNames(await from(without), await from(whole));
  });
  return fc.assert(property, { seed, numRuns: 300 });
});
