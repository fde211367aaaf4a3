import { settleOutput, settlePlace } from "../config/settle-output";
import { openFormatter } from "../output/format/formatter";
import { inPathOrder } from "../output/paths";
import type { LoadedSource } from "../sources/source";
import { inBatches } from "../support/lanes";
import { loadTarget } from "../targets/registry";
import type { Target } from "../targets/target";
import type { Job, Output } from "./job";
import { Readings } from "./readings";
import { renderFiles } from "./render-files";
import type { ShapedModel } from "./shape-model";
import { noShortcuts, type Shortcuts } from "./shortcuts";

/** The one way from a source to files. The command gives it shortcuts, which change no byte. */
export class Pipeline {
  readonly #readings = new Readings();

  constructor(private readonly shortcuts?: Shortcuts) {}

  read(job: Job): Promise<LoadedSource> {
    return this.#readings.of(job);
  }

  /** As far as the Model. `inspect` shows every name, also those that the target does not. */
  async shape(job: Job, { showsAllNames = false } = {}): Promise<ShapedModel & { target: Target }> {
    const source = await this.read(job);
    const target = await loadTarget(settlePlace(job.options).target);
    // Loaded late, since a run in which nothing has changed builds no Model.
    const { shapeModel } = await import("./shape-model");
    const shownNames = showsAllNames ? undefined : target.shownNames;
    return { target, ...shapeModel(source, job, { ...target, shownNames }) };
  }

  async generate(job: Job): Promise<Output> {
    const source = await this.read(job);
    const options = settleOutput(job.options);
    const formatter = openFormatter(options.out, options.format);
    const { printer, aroundFiles, aroundRun } =
      this.shortcuts?.of(source, options, formatter) ?? noShortcuts;

    const finish = aroundFiles(async (files) =>
      formatter.format(await printer.print(inPathOrder(files), options.header)),
    );
    const run = aroundRun(async () => {
      const { target, model, ...shaped } = await this.shape(job);
      // A target first makes its Mapping of the Model, with its own profile.
      const rendered = renderFiles(target, model, job.options, options);
      const files = inPathOrder(await inBatches(rendered.files, printer.batchSize, finish));
      const usesUserFiles = shaped.usesUserFiles || rendered.userFiles.length > 0;
      return { files, model, warnings: [...shaped.warnings, ...rendered.warnings], usesUserFiles };
    });
    return run().finally(() => formatter.close());
  }
}
