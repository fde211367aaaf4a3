import { join } from "node:path";
import { format, getFileInfo, resolveConfig } from "prettier";
import type { GeneratedFile } from "../../emit/statements";
import { serveTask } from "../../support/run-worker";

export interface FormatTask {
  readonly files: readonly GeneratedFile[];
  readonly out: string;
  readonly fast: boolean;
}

serveTask(({ files, out, fast }: FormatTask) =>
  Promise.all(
    files.map(async ({ path, content }) => {
      const filepath = join(out, path);
      const config = await resolveConfig(filepath, { editorconfig: true });
      if (fast && path.endsWith(".ts") && !config?.plugins) {
        const oxfmt = await import("oxfmt");
        const { code, errors } = await oxfmt.format(path, content, {
          printWidth: 80,
          ...(config as object),
        });
        if (errors.length === 0) return code;
      }
      const { inferredParser } = await getFileInfo(filepath);
      return inferredParser ? format(content, { ...config, filepath }) : content;
    }),
  ),
);
