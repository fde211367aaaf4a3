import type { Output, Project } from "../config/projects";
import { CodegenError, quoted } from "../support/problems";
import { didYouMean } from "../support/suggest";
import type { Flags } from "./flags";

interface Selected {
  readonly project: Project;
  readonly output: Output;
}

export function selectProjects(projects: Project[], { project: wanted }: Flags): Project[] {
  if (!wanted) return projects;
  const names = projects.flatMap(({ name }) => name ?? []);
  const unknown = wanted.find((name) => !names.includes(name));
  if (unknown !== undefined) {
    const choices = names.length > 0 ? `Choose from: ${names.join(", ")}.` : "None has a `name`.";
    throw new CodegenError({
      message: `The config has no project ${quoted(unknown)}.`,
      hint: didYouMean(unknown, names) ?? choices,
    });
  }
  return projects.filter(({ name }) => name !== undefined && wanted.includes(name));
}

/** Among several outputs `--target` chooses, since to override would overwrite them all alike. */
export function selectOutputs(projects: readonly Project[], flags: Flags): Selected[] {
  const all = projects.flatMap((project) => project.outputs.map((output) => ({ project, output })));
  const target = flags.target ?? (flags.template && "template");
  if (all.length === 1 || (target === undefined && flags.out === undefined)) return all;

  const matches = all.filter(
    ({ output }) => (output.options.target ?? "classes") === (target ?? "classes"),
  );
  if (flags.out === undefined) {
    if (matches.length > 0) return matches;
    throw new CodegenError({
      message: `No output of the config has the target ${target}.`,
      hint: "Add --out to write it to a folder of its own.",
    });
  }
  const [project, ...others] = projects;
  if (!project || others.length > 0) {
    throw new CodegenError({
      message: "--out names one folder, but the config has several projects.",
      hint: "Choose one with --project.",
    });
  }
  return matches.length === 1 ? matches : [{ project, output: project.shared }];
}
