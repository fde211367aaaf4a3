import { join } from "node:path";
import type { TargetName } from "../../src";
import { repository } from "../helpers/folders";
import { Project } from "../helpers/project";

const examples = ["shop", "inheritance", "polymorphic", "associations", "mixins"];

// An ORM's own tests compile against each of its versions; here it is the compiler that varies.
const toolchains: [string, TargetName[], object][] = [
  ["typeorm-1", ["classes", "kysely", "zod", "typeorm"], { experimentalDecorators: true }],
  ["mikro-orm-7", ["mikro-orm"], {}],
];

describe.each(toolchains)("with %s, the output of %j", (toolchain, targets, compilerOptions) => {
  let project: Project;
  beforeAll(async () => {
    project = new Project({ toolchain, compilerOptions });
    for (const target of targets) {
      for (const example of examples) {
        const source = { yaml: join(repository, "schemas", `${example}.yaml`) };
        await project.generate({ source, target, out: `${target}/${example}` });
      }
    }
  });

  test.each([5, 6, 7] as const)("compiles under TypeScript %i", (version) =>
    expect(project.compile(version)).resolves.toBeUndefined(),
  );
});

test.each([
  [".ts", { rewriteRelativeImportExtensions: true }],
  ["", { module: "preserve" }],
])("imports that end in %j compile where the tsconfig asks for them", async (end, settings) => {
  const project = new Project({ compilerOptions: settings });
  await project.generate({ source: { yaml: join(repository, "schemas/shop.yaml") } });
  expect(project.read("generated/index.ts")).toContain(`from "./runtime${end}";`);
  await project.compile();
});
