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

  /** With `extension`, also the files that those import. */
  files(bundledTemplate: (path: string) => string, extension?: string): TargetFile[] {
    const files: TargetFile[] = [];
    // The set grows as it is walked.
    for (const file of this.used) {
      const content = bundledTemplate(`${this.folder}/${file}.ts`)
        .replaceAll("\r\n", "\n")
        .replace(/ from "\.\/([\w-]+)";/g, (clause, other: File) =>
          extension === undefined ? clause : ` from "${this.#sibling(other)}${extension}";`,
        );
      files.push({ path: `${this.prefix}${file}.ts`, content });
    }
    return files;
  }

  #sibling(file: File): string {
    return this.module(file).replace(/\/.*\//, "/");
  }
}
