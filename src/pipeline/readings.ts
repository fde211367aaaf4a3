import { isDeepStrictEqual } from "node:util";
import { readSource } from "../sources/read-source";
import type { LoadedSource } from "../sources/source";
import type { Job } from "./job";

/** Jobs that share a source share one reading of it. */
export class Readings {
  readonly #known: { request: unknown; reading: Promise<LoadedSource> }[] = [];

  of(job: Job): Promise<LoadedSource> {
    const source = job.source();
    const { schemas, dialect } = job.options;
    const settings = {
      cwd: job.sourceFolder,
      schemas: "url" in source || "sql" in source ? schemas : undefined,
      dialect: "url" in source || ("sql" in source && source.dialect) ? undefined : dialect,
    };
    const request = [source, settings];
    const earlier = this.#known.find((other) => isDeepStrictEqual(other.request, request));
    if (earlier) return earlier.reading;
    const reading = readSource(source, settings);
    this.#known.push({ request, reading });
    return reading;
  }
}
