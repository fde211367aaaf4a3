import { join } from "node:path";
import { createDatabase } from "../../helpers/databases";
import { codeBlocks } from "../../helpers/docs";
import { repository } from "../../helpers/folders";
import { MikroProject, versions } from "./mikro-project";

describe.each(versions)("MikroORM %i", (version) => {
  test.each([
    ["module", 5],
    ["commonjs", 6],
  ] as const)("loads as %s from TypeScript %i, whichever file is first", async (type, compiler) => {
    const project = new MikroProject(version, { type });
    const source = {
      yaml: [join(repository, "schemas/inheritance.yaml"), join(__dirname, "keys.yaml")],
    };
    const { files } = await project.generate({ source, dialect: "sqlite" });
    await project.compile(compiler);

    // Each copy of the folder is a module graph of its own, with another file as its start.
    const started = await project.run(
      `const { cpSync } = require("node:fs");
      let count = 0;
      for (const path of input) {
        const out = "copy" + ++count;
        cpSync("build/generated", "build/" + out, { recursive: true });
        await load(out + "/" + path.replace(/ts$/, "js"));
        const { entities } = await load(out + "/index.js");
        for (const type of entities) {
          const { meta } = (await import("@mikro-orm/core")).EntitySchema.REGISTRY.get(type);
          for (const { entity } of Object.values(meta.properties)) assert.ok(!entity || entity());
        }
      }
      const { orm, em, Manager } = await open({ engine: "sqlite", url: ":memory:", out: "copy" + count });
      await createTables(orm);
      em.create(Manager, { name: "Ada" });
      await em.flush();
      return orm.em.fork().count(Manager);`,
      files.map(({ path }) => path),
    );
    expect(started).toBe(1);
  });

  test("runs the example of the docs", async () => {
    const project = new MikroProject(version);
    await project.generate({ source: { yaml: join(repository, "schemas/shop.yaml") } });
    const [example] = codeBlocks("docs/targets/mikro-orm.md", "ts");
    await project.write({ "example.ts": example }).compile();
    const { url } = await createDatabase("postgres");
    await project.run(`process.env.DATABASE_URL = input; await load("example.js");`, url);
  });
});
