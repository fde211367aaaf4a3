// Writes the declarations that the public types lead to, and none for the rest of src/.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";

const { fileNames, options } = ts.getParsedCommandLineOfConfigFile(
  fileURLToPath(new URL("../tsconfig.build.json", import.meta.url)),
  undefined,
  ts.sys,
);
const program = ts.createProgram(fileNames, options);
const needed = new Set(fileNames);
for (const file of needed) {
  const { emitSkipped } = program.emit(program.getSourceFile(file), (path, text) => {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
    for (const { fileName } of ts.preProcessFile(text).importedFiles) {
      if (!fileName.startsWith(".")) continue;
      needed.add(
        ts.resolveModuleName(fileName, resolve(file), options, ts.sys).resolvedModule
          .resolvedFileName,
      );
    }
  });
  if (emitSkipped) throw new Error(`${file} gives no declarations. Run: npm run typecheck`);
}
