import { join } from "node:path";
import { repository, tempFolder } from "../helpers/folders";
import { execute } from "../helpers/project";
import { recordedUrl } from "../helpers/recordings";
import { testWithShared } from "../helpers/samples";
import { closedPort } from "../helpers/stand-ins/listen";

describe("the built command loads the drivers", () => {
  const codegen = (url: string) =>
    execute(process.execPath, [join(repository, "dist/cli/main.js"), "inspect", url, "--json"], {
      cwd: tempFolder(),
    });

  testWithShared("tedious", async () => {
    const { status, stdout } = await codegen(
      await recordedUrl({ dialect: "mssql", name: "xo/booktest" }),
    );
    expect(status).toBe(0);
    expect(JSON.parse(stdout).entities.map((entity: any) => entity.className)).toEqual([
      "Author",
      "Book",
    ]);
  });

  test("oracledb", async () => {
    const { status, stderr } = await codegen(`app/s3cret@127.0.0.1:${await closedPort()}/shop`);
    expect([status, stderr]).toEqual([2, expect.stringContaining("the connection was refused")]);
    expect(stderr).not.toContain("s3cret");
  });
});
