import type { TargetFile } from "../../emit/statements";

/** The files of a folder of templates/, of which only those that something imports are written. */
export class RuntimeFiles<File extends string> {
  readonly used = new Set<File>();

  /** `prefix` starts their paths in the output, and must keep them apart from the entities'. */
  constructor(
    private readonly folder: string,
    private readonly prefix: string,
  ) {}

  module(file: File): string {
    this.used.add(file);
    return `./${this.prefix}${file}`;
  }

  files(bundledTemplate: (path: string) => string): TargetFile[] {
    return [...this.used].map((file) => ({
      path: `${this.prefix}${file}.ts`,
      content: bundledTemplate(`${this.folder}/${file}.ts`).replaceAll("\r\n", "\n"),
    }));
  }
}
