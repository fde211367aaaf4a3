import { isDeepStrictEqual } from "node:util";
import { CachedGenerator, type Output } from "../cache/cached-generator";
import { readSource } from "../sources/read-source";
import type { LoadedSource } from "../sources/source";
import type { Flags } from "./flags";
import type { Job } from "./plan";
import { count, shownPath } from "./report";
import type { Terminal } from "./terminal";

/** The way from a job to its files, for one run: jobs that share a source share one reading of it. */
export class Pipeline {
  readonly #readings: { request: unknown; reading: Promise<LoadedSource> }[] = [];
  readonly #generator = new CachedGenerator();

  constructor(private readonly terminal?: Terminal) {}

  read(job: Job, whileWaiting?: () => void): Promise<LoadedSource> {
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
    const reading = readSource(source, { ...settings, whileWaiting });
    this.#readings.push({ request, reading });
    return reading;
  }

  async generate(job: Job, { cache = true, check }: Flags): Promise<Output> {
    const output = this.#generator.prepare(job.options, !cache ? "off" : check ? "read" : "on");
    this.terminal?.progress("Reading the schema");
    const source = await this.read(job, output.loadAhead);
    const tables = count(source.schema.tables.length, "table");
    this.terminal?.progress(`Generating ${shownPath(job.folder)} from ${tables}`);
    return output.generate(source, job.locate);
  }

  close(): void {
    this.#generator.close();
  }
}
