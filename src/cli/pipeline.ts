import { isDeepStrictEqual } from "node:util";
import { generateFrom, type GenerateResult } from "../generate";
import { readSource } from "../sources/read-source";
import type { LoadedSource } from "../sources/source";
import type { Job } from "./plan";
import { count, shownPath } from "./report";
import type { Terminal } from "./terminal";

/** The way from a job to its files, for one run: jobs that share a source share one reading of it. */
export class Pipeline {
  readonly #readings: { request: unknown; reading: Promise<LoadedSource> }[] = [];

  constructor(private readonly terminal?: Terminal) {}

  read(job: Job): Promise<LoadedSource> {
    const source = job.source();
    const { schemas, dialect } = job.options;
    const settings = {
      cwd: job.sourceFolder,
      schemas: "url" in source || "sql" in source ? schemas : undefined,
      dialect: "url" in source || "dialect" in source ? undefined : dialect,
    };
    const request = [source, settings];
    const earlier = this.#readings.find((other) => isDeepStrictEqual(other.request, request));
    if (earlier) return earlier.reading;
    const reading = readSource(source, settings);
    this.#readings.push({ request, reading });
    return reading;
  }

  async generate(job: Job): Promise<GenerateResult> {
    this.terminal?.progress("Reading the schema");
    const source = await this.read(job);
    const tables = count(source.schema.tables.length, "table");
    this.terminal?.progress(`Generating ${shownPath(job.folder)} from ${tables}`);
    return generateFrom(source, job.options, job.locate);
  }
}
