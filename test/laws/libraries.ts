import type { Engine } from "../helpers/test-database";
import type { Setting } from "./suite/job";

export interface LibraryDefinition {
  target: "typeorm" | "mikro-orm" | "kysely" | "zod" | "classes";
  adapter: string;
  toolchain: string;
  /** The types of a loaded object, of a new one, and of what can be assigned. */
  types(className: string): { read: string; insert: string; update: string };
}

const own = (name: string) => `generated.${name}`;

const typeorm = (version: string): LibraryDefinition => ({
  target: "typeorm",
  adapter: "typeorm",
  toolchain: `typeorm-${version}`,
  types: (name) => ({ read: own(name), insert: `Partial<${own(name)}>`, update: own(name) }),
});

const mikroOrm = (version: number): LibraryDefinition => ({
  target: "mikro-orm",
  adapter: "mikro-orm",
  toolchain: `mikro-orm-${version}`,
  types: (name) => ({
    read: own(name),
    insert: `import("@mikro-orm/core").RequiredEntityData<${own(name)}>`,
    update: own(name),
  }),
});

const kysely = (type: string, name: string) => `import("kysely").${type}<${own(name)}>`;

/** Every library that meets a database. `sql` has no code to run: see `script.ts`. */
export const libraries = {
  "typeorm-1": typeorm("1"),
  "typeorm-0.3": typeorm("0.3"),
  "mikro-orm-7": mikroOrm(7),
  "mikro-orm-6": mikroOrm(6),
  kysely: {
    target: "kysely",
    adapter: "rows",
    toolchain: "compilers",
    types: (name) => ({
      read: kysely("Selectable", name),
      insert: kysely("Insertable", name),
      update: kysely("Updateable", name),
    }),
  },
  zod: {
    target: "zod",
    adapter: "rows",
    toolchain: "compilers",
    types: (name) => ({
      read: own(name),
      insert: own(`${name}Insert`),
      update: own(`${name}Update`),
    }),
  },
  classes: {
    target: "classes",
    adapter: "classes",
    toolchain: "compilers",
    types: (name) => ({
      read: own(name),
      insert: `NonNullable<ConstructorParameters<typeof ${own(name)}>[0]>`,
      update: own(name),
    }),
  },
} satisfies Record<string, LibraryDefinition>;

export type LibraryName = keyof typeof libraries | "sql";
export const libraryNames = [...Object.keys(libraries), "sql"] as LibraryName[];

/** One version of each ORM and half of the others, for two servers that share the work. */
export const halfOfLibraries = (half: number) =>
  libraryNames.filter((name, at) => name === "sql" || at % 2 !== half % 2);

/** The options that describe the driver of `adapters/drivers.ts`. */
export function optionsFor({ target }: LibraryDefinition, engine: Engine, { isExact }: Setting) {
  if (!isExact || (target !== "kysely" && target !== "zod")) return {};
  const asText = { bigint: "string", date: "string", timestamp: "string", json: "string" };
  const own = {
    postgres: { ...asText, arrays: "string" },
    mysql: asText,
    sqlite: { bigint: "bigint" },
  };
  return { [target]: own[engine] };
}
