// Compiles src/ to CommonJS, file by file. `import()` becomes a lazy `require`, which keeps
// start-up short and lets the package load in Jest without experimental flags.
import { createHash } from "node:crypto";
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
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
chmodSync(`${root}dist/cli/main.js`, 0o755);

// The cache tells builds apart by this: two installs from git can have one version number.
const sources = ["src", "templates"]
  .flatMap((folder) => readdirSync(root + folder, { recursive: true }).map((f) => `${folder}/${f}`))
  .filter((path) => path.endsWith(".ts"))
  .sort();
const id = createHash("sha256");
for (const path of sources) id.update(path).update(readFileSync(root + path));
writeFileSync(`${root}dist/build-id`, id.digest("hex"));
