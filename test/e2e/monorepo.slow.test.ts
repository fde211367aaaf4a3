import { appendFileSync, cpSync } from "node:fs";
import { join } from "node:path";
import { repository } from "../helpers/folders";
import { execute } from "../helpers/project";
import { folderWithPackage, runnerEnv } from "./installed";

test("a monorepo generates as it builds, and notices a changed schema", async () => {
  const cwd = folderWithPackage("compilers");
  cpSync(join(repository, "test/fixtures/monorepo"), cwd, { recursive: true });
  const shell = (command: string, ...args: string[]) =>
    execute(command, args, { cwd, env: runnerEnv });
  const passed = { status: 0 };

  expect(await shell("npm", "run", "build")).toMatchObject(passed);
  expect((await shell("node", "packages/billing/dist/main.js")).stdout).toBe("A-1\n");
  expect((await shell("node", "packages/catalog/dist/main.js")).stdout).toBe("Kite\n");
  expect(await shell("npm", "run", "check")).toMatchObject(passed);
  expect((await shell("npm", "test", "--", "-u")).stderr).toContain("4 snapshots written");
  expect(await shell("npm", "test", "--", "--ci")).toMatchObject(passed);

  appendFileSync(join(cwd, "packages/billing/schema.yaml"), "      note: text?\n");
  const { status, stdout } = await shell("npm", "run", "check");
  expect(stdout).toMatch(
    /changed src.generated.invoice-line\.ts[^]*\+ {2}declare note[^]*up to date/,
  );
  expect(status).toBe(1);
  expect((await shell("npm", "test", "--", "--ci")).stderr).toContain("1 snapshot failed");
});
