import type { TargetName } from "../../src/config/target-options";
import { Project } from "../helpers/project";
import { recordedUrl, recordings } from "../helpers/recordings";
import { testWithShared } from "../helpers/samples";

/** Generates each recording into `<target><index>`, and compiles them all at once. */
async function compileAll(project: Project, targets: TargetName[]) {
  for (const [index, recording] of recordings.entries()) {
    const source = { url: await recordedUrl(recording) };
    for (const target of targets) {
      const { files } = await project.generate({ source, target, out: `${target}${index}` });
      expect(files.length).toBeGreaterThan(2);
    }
  }
  await project.compile();
}

describe("every recorded schema", () => {
  testWithShared("compiles as classes, Kysely types and Zod schemas", () =>
    compileAll(new Project(), ["classes", "kysely", "zod"]),
  );

  testWithShared.each(["mikro-orm-6", "mikro-orm-7"])("compiles for %s", (toolchain) =>
    compileAll(new Project({ toolchain }), ["mikro-orm"]),
  );

  testWithShared.each(["typeorm-0.3", "typeorm-1"])(
    "compiles for %s, which accepts its types",
    async (toolchain) => {
      const project = new Project({ toolchain, compilerOptions: { experimentalDecorators: true } });
      await compileAll(project, ["typeorm"]);
      // Building the metadata checks each column against the engine's types, and opens no connection.
      const sizes = await project.run(
        `const { DataSource } = require("typeorm");
      const sizes = [];
      for (const [index, { dialect }] of input.entries()) {
        const { entities } = await load("typeorm" + index + "/index.js");
        const source = new DataSource({ type: dialect, driver: {}, entities });
        await source.buildMetadatas();
        sizes.push(source.entityMetadatas.length);
      }
      return sizes;`,
        recordings,
      );
      expect(Math.min(...sizes)).toBe(2);
    },
  );
});
