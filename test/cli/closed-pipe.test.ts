import { spawn } from "node:child_process";
import { once } from "node:events";
import { cleanEnv, main, Workspace } from "../helpers/workspace";

test.each([
  ["--help", 0],
  ["--version", 0],
  ["from-yaml --help", 0],
  ["inspect shop.yaml", 0],
  ["no-such-command", 2],
])("`codegen %s` ends with %i when nobody reads its output", async (line, status) => {
  const command = spawn(process.execPath, [main, ...line.split(" ")], {
    cwd: new Workspace().folder,
    env: { ...process.env, ...cleanEnv },
  });
  command.stdout.destroy();
  command.stderr.destroy();
  expect(await once(command, "exit")).toEqual([status, null]);
});
