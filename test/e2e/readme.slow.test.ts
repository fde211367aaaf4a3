import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { generate } from "../../src";
import { createDatabase } from "../helpers/databases";
import { codeBlocks } from "../helpers/docs";
import { repository } from "../helpers/folders";
import { execute, Project } from "../helpers/project";
import { cleanEnv, main, Workspace } from "../helpers/workspace";

const inRepository = (...args) =>
  execute(process.execPath, args, { cwd: repository, env: cleanEnv });
const [sql] = codeBlocks("README.md", "sql");

test("the README's schema gives its class, program and diagram", async () => {
  const { url } = await createDatabase("sqlite", sql);
  const [excerpt, program] = codeBlocks("README.md", "ts");
  const project = new Project().write({ "main.ts": program });
  await project.generate({ source: { url }, format: true });
  expect(project.read("generated/book.ts")).toContain(excerpt.split("  // …")[0]);
  await project.compile();
  const { stdout } = await execute(process.execPath, ["build/main.js"], { cwd: project.folder });
  expect(stdout).toBe("true 1\n");

  const { files } = await generate({ source: { url }, target: "mermaid" });
  expect(files[0].content).toContain(codeBlocks("README.md", "mermaid")[0]);
});

test("the commands of the README and of getting started run", async () => {
  const lines = ["README.md", "docs/getting-started.md"]
    .flatMap((page) => codeBlocks(page, "sh").flatMap((block) => block.split("\n")))
    .filter((line) => line.startsWith("npx codegen "));
  const { url } = await createDatabase("postgres", sql);
  expect(lines).toHaveLength(5);
  for (const line of lines) {
    const workspace = new Workspace({ "migrations/1.sql": sql });
    workspace.write({ "schema.yaml": workspace.read("shop.yaml") });
    workspace.sql(sql, "library.db");
    const result = await workspace.codegen(line.slice(12).replace(/postgres:\S+/, url));
    expect(result).toMatchObject({ status: 0, stderr: expect.not.stringContaining("error") });
  }
});

test("npm run example uses the classes", async () => {
  const { stdout } = await inRepository("examples/run.mjs");
  expect(stdout).toContain("Jane Austen wrote Emma and Persuasion");
  expect(stdout).toContain("Order 7 is pending, and belongs to ada@example.com");
});

test("generated-example/ is fresh", async () => {
  const config = "generated-example/codegen.config.yaml";
  const result = await inRepository(main, "generate", "--config", config, "--check", "--quiet");
  expect(result).toEqual({ status: 0, stdout: "", stderr: "" });
});

test("every link between pages leads to a file and a heading", () => {
  const docs = readdirSync(join(repository, "docs"), { recursive: true }) as string[];
  const pages = ["README.md", ...docs.filter((p) => p.endsWith(".md")).map((p) => `docs/${p}`)];
  const anchorsOf = (path) =>
    [...readFileSync(path, "utf8").matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const broken = pages.flatMap((page) => {
    const from = join(repository, page);
    const links = [...readFileSync(from, "utf8").matchAll(/\]\(([\w./-]*)(?:#([\w-]+))?\)/g)];
    return links.flatMap(([link, path, anchor]) => {
      const to = path ? join(dirname(from), path) : from;
      return existsSync(to) && (!anchor || anchorsOf(to).includes(anchor))
        ? []
        : `${page}: ${link}`;
    });
  });
  expect(broken).toEqual([]);
});
