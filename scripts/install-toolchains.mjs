// Tests run the output against several versions of compilers and ORMs, which cannot share one
// node_modules. Each folder in test/toolchains is installed when its lock file has changed.
import { execSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const toolchains = fileURLToPath(new URL("../test/toolchains", import.meta.url));
for (const name of readdirSync(toolchains)) {
  const cwd = join(toolchains, name);
  const lock = readFileSync(join(cwd, "package-lock.json"), "utf8");
  const stamp = join(cwd, "node_modules", ".installed-lock");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === lock) continue;
  console.error(`Installing the test toolchain "${name}"`);
  execSync("npm ci --loglevel=error", { cwd, stdio: "inherit" });
  writeFileSync(stamp, lock);
}
