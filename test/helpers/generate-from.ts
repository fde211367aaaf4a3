import type { OutputOptions } from "../../src";
import { Pipeline } from "../../src/pipeline/pipeline";
import type { LoadedSource } from "../../src/sources/source";

/** The pipeline on a source that has been read already, for tests that make many outputs of one. */
export async function generateFrom(source: LoadedSource, options: OutputOptions) {
  const pipeline = Object.assign(new Pipeline(), { read: async () => source });
  const job = { source: () => ({ schema: {} }), sourceFolder: ".", options };
  const { files, model, warnings } = await pipeline.generate(job);
  return { files, model: model!, warnings };
}
