// The names that stand beside the classes: files, namespaces, enums and mixins.
import { defaultSchemaOf, keyOf } from "../../schema/names";
import type { QualifiedName } from "../../schema/types";
import { sortBy } from "../../support/collections";
import { quoted } from "../../support/problems";
import type { BuildContext } from "../context";
import { fingerprint, settleClaims, type Arena, type Claim } from "../naming/claims";
import { classNameFault, maxFileNameBytes, moduleNameFault } from "../naming/identifiers";
import { kebabCase, splitWords } from "../naming/words";
import type { Namespace } from "../types";
import type { EntityDraft } from "./draft";

/** The names that `index.ts` exports, which the classes have had the first pick of. */
export function exportArena(drafts: readonly EntityDraft[]): Arena {
  const holders = new Map(drafts.map(({ className }) => [className, `the class ${className}`]));
  return { kind: "class", faultOf: classNameFault, holders };
}

function fileArena(): Arena {
  // macOS and Windows ignore case, and macOS also how an accent is encoded.
  const fold = (path: string): string => path.normalize("NFKC").toUpperCase();
  return { kind: "module", faultOf: moduleNameFault, holders: new Map(), fold };
}

export function nameTypes(
  types: readonly QualifiedName[],
  noun: "enum" | "mixin",
  arena: Arena,
  context: BuildContext,
): string[] {
  const { style, dialect } = context;
  const claims = types.map((type): Claim => {
    const words = splitWords(type.name);
    const inDefaultSchema = type.schema === defaultSchemaOf(dialect);
    return {
      name: style.typeName(words),
      rank: `${inDefaultSchema ? 0 : 1}${keyOf(type)}`,
      claimant: `the ${noun} ${context.label(type)}`,
      fallbacks: () =>
        [
          ...(inDefaultSchema ? [] : [[...splitWords(type.schema), ...words]]),
          [...words, noun],
        ].map(style.typeName),
      override: () => "rename the other claimant under models",
    };
  });
  return settleClaims(claims, arena, context);
}

export function nameNamespaces(
  drafts: readonly EntityDraft[],
  arena: Arena,
  context: BuildContext,
): Namespace[] {
  const schemas = new Set(drafts.map((draft) => draft.table.schema));
  schemas.delete(defaultSchemaOf(context.dialect));
  const sorted = sortBy(schemas, (schema) => schema);
  const claimsFor = (spell: (words: string[]) => string): Claim[] =>
    sorted.map((schema) => ({
      name: spell(splitWords(schema)),
      rank: `${/^[a-z\d_]+$/.test(schema) ? 0 : 1}${schema}`,
      claimant: `the schema ${quoted(schema)}`,
      fallbacks: () => [spell([...splitWords(schema), "schema"])],
      override: () => "rename the schema",
    }));
  const names = settleClaims(claimsFor(context.style.memberName), arena, context);
  const folders = settleClaims(claimsFor(fileName), fileArena(), context);
  return sorted.map((schema, index) => ({
    schema,
    name: names[index] ?? "",
    folder: folders[index] ?? "",
  }));
}

export function nameModules(
  drafts: readonly EntityDraft[],
  namespaces: readonly Namespace[],
  context: BuildContext,
): Map<EntityDraft, string> {
  const folders = new Map(namespaces.map(({ schema, folder }) => [schema, `${folder}/`]));
  const claims = drafts.map(({ table, className }): Claim => {
    const path = (...suffix: string[]): string =>
      (folders.get(table.schema) ?? "") + fileName([...splitWords(className), ...suffix]);
    // Only the file yields to `index.ts` and its like, which is nothing to warn about.
    const proposed = moduleNameFault(path()) ? path("entity") : path();
    return {
      name: context.askName("moduleNameForTable", { table, className, proposed }, moduleNameFault),
      rank: className,
      claimant: `the file of the class ${className}`,
      table,
      fallbacks: () => [path("entity")],
      override: () => "use the hook moduleNameForTable",
    };
  });
  const modules = settleClaims(claims, fileArena(), context);
  return new Map(drafts.map((draft, index) => [draft, modules[index] ?? ""]));
}

function fileName(words: readonly string[]): string {
  const name = kebabCase(words);
  // Ten bytes are kept free for the suffix that settles a clash.
  if (Buffer.byteLength(name) <= maxFileNameBytes - 10) return name;
  return `${[...name].slice(0, 32).join("")}-${fingerprint(name)}`;
}
