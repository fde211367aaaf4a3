// Compiles src/ to CommonJS. Node takes about a millisecond to find and open a module, so those that
// load together become one file in dist/parts/. No module is in two files: a class is the same one
// for the command and for a config that imports the package.
import { createHash } from "node:crypto";
import { chmodSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { build, transformSync } from "esbuild";

/** What is run by its path, and so keeps it in dist/. */
const entries = [
  "index",
  "cli/main",
  "cli/watch/session-main",
  "emit/print-worker",
  "output/format/worker",
  "sources/sql/postgres/worker",
  // For `npm run schema`, and for tests that run outside Jest.
  "sources/yaml/json-schema",
  "output/format/formatter",
];
const runtime = { platform: "node", target: "node20.19" };

/** By our package.json, esbuild takes an entry with no export for CommonJS, and wraps all it imports. */
const entriesAsModules = {
  name: "entries-as-modules",
  setup: ({ onResolve }) =>
    onResolve({ filter: /\.ts$/ }, ({ kind, path }) => (kind === "entry-point" ? { path } : null)),
};

const root = fileURLToPath(new URL("..", import.meta.url));
if (!process.argv.includes("--keep")) rmSync(`${root}dist`, { recursive: true, force: true });
// esbuild splits only ES modules, so CommonJS is a second step.
const { outputFiles } = await build({
  ...runtime,
  absWorkingDir: root,
  entryPoints: entries.map((entry) => `${root}src/${entry}.ts`),
  outdir: "dist",
  chunkNames: "parts/[name]-[hash]",
  format: "esm",
  bundle: true,
  splitting: true,
  packages: "external",
  write: false,
  plugins: [entriesAsModules],
});
for (const { path, text } of outputFiles) {
  // `//!` keeps the name of each source file, for whoever follows a stack trace.
  const { code } = transformSync(text.replace(/^\/\/(?= src\/\S+\.ts$)/gm, "//!"), {
    ...runtime,
    format: "cjs",
    banner: '"use strict";',
    // `import()` becomes a lazy `require`, which lets the package load in Jest without flags.
    supported: { "dynamic-import": false },
  });
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, code);
}
chmodSync(`${root}dist/cli/main.js`, 0o755);

// The cache tells builds apart by this: two installs from git can have one version number.
const sources = ["src", "templates"]
  .flatMap((folder) => readdirSync(root + folder, { recursive: true }).map((f) => `${folder}/${f}`))
  .filter((path) => path.endsWith(".ts"))
  .sort();
const id = createHash("sha256");
for (const path of sources) id.update(path).update(readFileSync(root + path));
writeFileSync(`${root}dist/build-id`, id.digest("hex"));
