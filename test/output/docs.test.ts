import { join } from "node:path";
import { projectWithShop } from "../helpers/doc-examples";
import { codeBlocks } from "../helpers/docs";
import { execute } from "../helpers/project";

test("the example in docs/output.md prints what it says", async () => {
  const [example] = codeBlocks("docs/output.md", "ts");
  const { folder } = projectWithShop({ "example.mjs": example });
  const result = await execute(process.execPath, [join(folder, "example.mjs")], { cwd: folder });
  expect(result).toEqual({ status: 0, stdout: example.split("// ").at(-1), stderr: "" });
});
