import type { TargetFile } from "../emit/statements";
import { CodegenError, messageOf } from "../support/problems";
import type { Target, TargetFunction } from "./target";

const hint = "It must return a list of { path, content }, at once and not as a promise.";

/** A user's function as a target, whose mistakes are reported as the user's. */
export function ownTarget(render: TargetFunction): Target {
  const subject = `The target function${render.name === "target" ? "" : ` ${render.name}`}`.trim();
  return {
    render(model, context) {
      let files: unknown;
      try {
        files = render(model, context);
      } catch (error) {
        if (error instanceof CodegenError) throw error;
        throw new CodegenError(`${subject} failed: ${messageOf(error)}`, { cause: error });
      }
      if (!Array.isArray(files)) {
        // A promise that fails later would otherwise end the process.
        void Promise.resolve(files).catch(() => {});
        throw new CodegenError({ message: `${subject} gave no list.`, hint });
      }
      const index = files.findIndex((file) => !isFile(file));
      if (index < 0) return files as TargetFile[];
      throw new CodegenError({ message: `${subject} gave no file at index ${index}.`, hint });
    },
  };
}

function isFile(file: unknown): boolean {
  if (typeof file !== "object" || file === null) return false;
  if (!("path" in file) || typeof file.path !== "string") return false;
  if ("content" in file) return typeof file.content === "string";
  return "statements" in file && Array.isArray(file.statements);
}
