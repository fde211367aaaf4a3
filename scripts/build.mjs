// Compiles src/ to CommonJS, file by file. `import()` becomes a lazy `require`, which keeps
// start-up short and lets the package load in Jest without experimental flags.
import { chmodSync, existsSync, rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

const root = fileURLToPath(new URL("..", import.meta.url));
if (!process.argv.includes("--keep")) rmSync(`${root}dist`, { recursive: true, force: true });
buildSync({
  absWorkingDir: root,
  entryPoints: ["src/**/*.ts"],
  outdir: "dist",
  format: "cjs",
  platform: "node",
  target: "node20.19",
  supported: { "dynamic-import": false },
});
if (existsSync(`${root}dist/cli/main.js`)) chmodSync(`${root}dist/cli/main.js`, 0o755);
