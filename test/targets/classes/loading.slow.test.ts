// Generated files import each other in cycles, and no order of loading may break them.
import { cpSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { repository, writeFiles } from "../../helpers/folders";
import { Project } from "../../helpers/project";
import { corpusDatabase, testOnCorpus } from "../../helpers/samples";

const example = (name) => join(repository, "schemas", name);
const formats = ["module", "commonjs"] as const;

/** Loads each file first, in a thread of its own, and gives what `then` says of the index. */
const afterEachFirst = (project, paths, then) =>
  project.run(
    `const { Worker } = require("node:worker_threads");
    const code = (path) => \`
      const load = (file) => import(require("node:url").pathToFileURL("build/" + file));
      load(\${JSON.stringify(path)}).then(() => load("generated/index.js")).then((index) =>
        require("node:worker_threads").parentPort.postMessage((${then})(index)));\`;
    const results = new Set();
    for (const path of input) {
      // A thread's stack is larger than the main one's unless it is told otherwise.
      const worker = new Worker(code(path), { eval: true, resourceLimits: { stackSizeMb: 1 } });
      results.add((await require("node:events").once(worker, "message"))[0]);
    }
    return [...results];`,
    paths.map((path) => join("generated", path.replace(/\.ts$/, ".js"))),
  );

describe.each(formats)("as %s", (type) => {
  test("any file can be loaded first, the user's subclasses too", async () => {
    const project = new Project({ type });
    const extend = (name) => ({ extend: `./own/${name}.ts` });
    const { files } = await project.generate({
      source: { yaml: ["shop.yaml", "inheritance.yaml", "associations.yaml"].map(example) },
      models: Object.fromEntries(
        ["Customer", "Employee", "Engineer", "Surveyor"].map((name) => [name, extend(name)]),
      ),
    });
    await project.compile();
    const then = `({ Customer, Order, Employee, Surveyor }) => {
      const order = new Order();
      new Customer({ email: "", orders: [order] });
      const json = new Surveyor({ name: "", licence: "" }).toJSON();
      return [order.customer.constructor.name, Employee.fromJSON(json).constructor.name].join();
    }`;
    const paths = files.map(({ path }) => path);
    expect(await afterEachFirst(project, paths, then)).toEqual(["Customer,Surveyor"]);
  });

  test("a chain of 5,000 related tables does not overflow the stack", async () => {
    const id = { type: "integer", primaryKey: true };
    const tables = Array.from({ length: 5000 }, (_, n) => [
      `t${n}`,
      { columns: { id, previous_id: { references: `t${Math.max(n - 1, 0)}.id` } } },
    ]);
    const project = new Project({ type, compilerOptions: { noCheck: true } });
    await project.generate({ source: { schema: { tables: Object.fromEntries(tables) } } });
    await project.compile();
    const then = "(index) => index.entities.length";
    expect(await afterEachFirst(project, ["t0.ts", "index.ts"], then)).toEqual([5000]);
  });
});

testOnCorpus("postgres")("inferred inheritance on Ed-Fi compiles and loads", async () => {
  const { url } = await corpusDatabase({ engine: "postgres", name: "edfi" });
  const project = new Project();
  const { model } = await project.generate({ source: { url }, infer: { inheritance: true } });
  const subclasses = model.entities.filter(({ parent }) => parent?.inferred);
  expect(subclasses).toHaveLength(315);
  await project.compile();
  const then = "(index) => new index.School({}) instanceof index.Educationorganization";
  const first = ["edfi/school.ts", "edfi/descriptor.ts", "edfi/descriptor.base.ts", "index.ts"];
  expect(await afterEachFirst(project, first, then)).toEqual([true]);
});

test("a library ships generated models, and an application extends them", async () => {
  const library = new Project({ compilerOptions: { declaration: true } });
  cpSync(example("shop.yaml"), join(library.folder, "shop.yaml"));
  await library.generate({ source: { yaml: "shop.yaml" } });
  const manifest = { name: "shop-models", type: "module", exports: "./build/generated/index.js" };
  await library.write({ "package.json": JSON.stringify(manifest) }).compile();

  const application = new Project().write({
    "main.ts": `
      import { Customer, Order } from "shop-models";
      class Member extends Customer {
        greet() { return "Hello, " + this.email; }
      }
      const member = Member.fromRow({ id: 1, email: "ada", nickname: null });
      const order = new Order({ customer: member });
      export const seen = [member.greet(), order.customerId, member.orders?.length];
      // @ts-expect-error: the library's class has no such method
      export const refused = () => new Customer({ email: "" }).greet();`,
  });
  writeFiles(application.folder, { "node_modules/.keep": "" });
  symlinkSync(library.folder, join(application.folder, "node_modules/shop-models"), "junction");
  await application.compile();
  expect(await application.run(`return (await load("main.js")).seen`)).toEqual([
    "Hello, ada",
    1,
    1,
  ]);
});

test("two generated folders in one process do not affect each other", async () => {
  const project = new Project();
  for (const out of ["a", "b"])
    await project.generate({ source: { yaml: example("shop.yaml") }, out });
  await project.compile();
  const mix = `
    const [a, b] = [await load("a/index.js"), await load("b/index.js")];
    const order = new a.Order({ customer: new a.Customer({ id: 1, email: "" }) });
    assert.throws(() => (order.customer = new b.Customer({ id: 2, email: "" })), /instance of/);
    return order.customerId;`;
  expect(await project.run(mix)).toBe(1);
});
