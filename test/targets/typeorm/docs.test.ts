import { join } from "node:path";
import { codeBlocks } from "../../helpers/docs";
import { repository } from "../../helpers/folders";
import { typeOrmProject } from "./harness";

test("the example in the docs compiles and runs", async () => {
  const [example] = codeBlocks("docs/targets/typeorm.md", "ts");
  const project = typeOrmProject("1").write({ "example.ts": example });
  const source = { yaml: join(repository, "schemas/shop.yaml") };
  await project.generate({ source, target: "typeorm", dialect: "sqlite" });
  await project.compile();
  await project.run(`await load("example.js")`);
});
