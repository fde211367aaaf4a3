import type { ModelDeclarations } from "../../model/declarations";
import type { DialectName, QualifiedName, Schema } from "../../schema/types";
import { own } from "../../support/collections";
import { CodegenError, type Locator, type Problem } from "../../support/problems";
import { entriesOf, valueOf } from "../../validation/input";
import { ProblemList } from "../../validation/problem-list";
import { validParts } from "../../validation/validate";
import { readDocuments, withoutAnchorHolders, type Document } from "../../yaml/read-documents";
import { buildSchema } from "./build-schema";
import { chooseDialect } from "./choose-dialect";
import { formatVersion, schemaFile, type FileInput } from "./definition";
import { findSchemaFiles } from "./find-files";
import { readName } from "./names";
import { distinct, namedEntries, Place, type Placed } from "./place";

export interface ReadOptions {
  readonly cwd: string;
  /** What a file that names no dialect is meant for. */
  readonly dialect?: DialectName;
}

export interface ReadSchema {
  readonly schema: Schema;
  readonly models: ModelDeclarations;
  /** The tables that a filter left out of a snapshot. */
  readonly omittedTables: readonly QualifiedName[];
  readonly locate: Locator;
}

interface SchemaFile extends Placed<FileInput> {
  readonly problems: ProblemList;
}

/** Reads files and folders as one schema, or throws the problems of them all. */
export function readSchemaFiles(paths: readonly string[], options: ReadOptions): ReadSchema {
  const unreadable: Problem[] = [];
  const files = findSchemaFiles(paths, options.cwd).flatMap((path) => {
    try {
      return readDocuments(path, options.cwd).map(validateFile);
    } catch (error) {
      if (!(error instanceof CodegenError)) throw error;
      unreadable.push(...error.problems);
      return [];
    }
  });
  // Without one of the files, references into it would seem wrong too.
  if (unreadable.length > 0) throw new CodegenError([...unreadable, ...problemsOf(files)]);
  return readSchema(files, options);
}

export function readSchemaObject(value: object, options: ReadOptions): ReadSchema {
  return readSchema([validateFile({ value, locate: () => undefined })], options);
}

function validateFile(document: Document): SchemaFile {
  const problems = new ProblemList(document.locate);
  const version = Number(valueOf(entriesOf(document.value)?.get("version")));
  if (version > formatVersion) {
    const message = `this file is in version ${version} of the format; this release reads version ${formatVersion}.`;
    problems.refuse(["version"], message, "Update entity-codegen.");
  }
  const input = withoutAnchorHolders(document, Object.keys(schemaFile.shape));
  const value = validParts(schemaFile, input, problems) ?? {};
  return { value, place: new Place(problems), problems };
}

function readSchema(files: readonly SchemaFile[], options: ReadOptions): ReadSchema {
  const dialect = chooseDialect(files, options.dialect);
  const schema = buildSchema(files, dialect);
  const declared = files.flatMap(({ value, place }) =>
    namedEntries(new Map(Object.entries(value.models ?? {})), place.in("models")),
  );
  const models = Object.fromEntries(
    Array.from(distinct("model", declared), ([name, { value }]) => [name, value]),
  ) as ModelDeclarations;
  const problems = problemsOf(files);
  if (problems.length > 0) throw new CodegenError(problems);

  const omitted = files.flatMap(({ value }) => value.omitted ?? []);
  const omittedTables = omitted.map((name) => readName(name, dialect));
  return { schema, models, omittedTables, locate: modelLocator(files) };
}

function problemsOf(files: readonly SchemaFile[]): Problem[] {
  return files.flatMap(({ problems }) => problems.list());
}

/** Holds on to the models alone, so that the rest of the files can be freed. */
function modelLocator(files: readonly SchemaFile[]): Locator {
  const sources = files.map(({ value, problems }) => ({
    models: value.models,
    locate: problems.locate,
  }));
  return (path) => {
    const [section, name] = path;
    const source = sources.find(({ models }) => own(models, String(name)) !== undefined);
    return section === "models" ? source?.locate(path) : undefined;
  };
}
