import { engines, testOn } from "../../helpers/databases";
import { caseDatabase, cases, corpusDatabase, testOnCorpus } from "../../helpers/samples";
import { draw } from "./draw";
import { readDiagrams } from "./read-diagrams";

/** Mermaid's parser finds every table with its columns. */
async function expectParsed(drawings: Awaited<ReturnType<typeof draw>>[]) {
  const parsed = await readDiagrams(drawings.flatMap(({ diagrams }) => diagrams));
  const boxes = parsed.flatMap(({ tables }) => tables).filter(({ columns }) => columns.length > 0);
  const tables = drawings.flatMap(({ model }) => model.schema.tables);
  expect(boxes).toEqual(
    tables.map(({ name, columns }) => ({ name, columns: columns.map((column) => column.name) })),
  );
  return parsed;
}

for (const engine of engines) {
  testOn(engine)(`Mermaid's parser accepts the diagram of every ${engine} case`, async () => {
    const drawings = [];
    for (const sample of cases.filter((sample) => sample.engine === engine)) {
      drawings.push(await draw({ url: (await caseDatabase(sample)).url }));
    }
    await expectParsed(drawings);
  });
}

testOnCorpus("postgres")(
  "Chinook has 11 lines, and AdventureWorks a diagram for each schema",
  async () => {
    const drawings = [];
    for (const name of ["chinook", "adventureworks"]) {
      drawings.push(await draw({ url: (await corpusDatabase({ engine: "postgres", name })).url }));
    }
    const [chinook] = await expectParsed(drawings);
    expect(chinook.labels).toHaveLength(11);
    expect(drawings[1].lines).toEqual(expect.arrayContaining(["## humanresources", "## sales"]));
    expect(drawings[1].content).toContain('"person.person" |o..o{ "customer" : "personid"');
  },
);
