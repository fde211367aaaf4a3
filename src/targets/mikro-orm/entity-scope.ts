import { objectLiteral, stringLiteral, type Options } from "../../emit/literals";
import { ModuleScope } from "../../emit/module-scope";
import { declaringModule, relatedModule } from "../../mapping/files/class-modules";
import type { MikroContext } from "./context";

/** The files of templates/mikro-orm, which go into `runtime/` where the entities use them. */
export type RuntimeFile =
  | "array-type"
  | "bigint-json"
  | "binary-labels"
  | "bit-type"
  | "boolean-keys"
  | "column-case"
  | "column-names"
  | "column-order"
  | "commit-order"
  | "compiled-names"
  | "custom-type"
  | "dangling-keys"
  | "decimal-arrays"
  | "decimal-keys"
  | "exact-keys"
  | "given-stamps"
  | "identities"
  | "inserts"
  | "internals"
  | "invisible-columns"
  | "json"
  | "json-digits"
  | "json-null"
  | "key-collations"
  | "key-fields"
  | "key-names"
  | "key-parts"
  | "key-spellings"
  | "keyless"
  | "length-relations"
  | "like-rows"
  | "link-keys"
  | "mariadb-decimals"
  | "mariadb-pages"
  | "moved-keys"
  | "new-ids"
  | "new-keys"
  | "null-keys"
  | "number-types"
  | "numerals"
  | "other-keys"
  | "padded-keys"
  | "pivot-keys"
  | "point-type"
  | "question-marks"
  | "read-mysql"
  | "read-only"
  | "read-postgres"
  | "read-sqlite"
  | "reconcile"
  | "record-keys"
  | "repeated-keys"
  | "returned-rows"
  | "refresh"
  | "relations"
  | "server-columns"
  | "shape-type"
  | "shared-columns"
  | "sibling-columns"
  | "single-links"
  | "sql-server-types"
  | "sqlite-timestamp-type"
  | "sqlite-values"
  | "text-search-type"
  | "timestamp-type"
  | "twin-keys"
  | "type-names"
  | "unused-enums"
  | "upserts"
  | "version"
  | "view-definition"
  | "whole-keys"
  | "word-keys"
  | "word-type"
  | "zero-keys";

/** Options for both versions, and those that only one of them takes. */
export interface VersionedOptions {
  readonly both: Options;
  readonly in6?: Options;
  readonly in7?: Options;
}

/** The names in one generated file, and how it spells what differs between versions. */
export class EntityScope extends ModuleScope {
  constructor(
    module: string,
    readonly context: MikroContext,
    declared: readonly string[] = [],
  ) {
    super(module, context.extension, declared);
  }

  core(name: string): string {
    return this.value("@mikro-orm/core", name);
  }

  runtime(file: RuntimeFile, name: string): string {
    return this.value(this.context.runtime.module(file), name);
  }

  /** The class that users see, as a name in this file. */
  classOf(className: string, use: "type" | "value"): string {
    const entity = this.context.entity(className);
    const { extension, subclasses } = entity;
    const direct = extension?.from ?? (subclasses.length > 0 && `./${declaringModule(entity)}`);
    return this[use](direct || relatedModule(entity, this.context.model, this), className);
  }

  /** A callback that gives these pieces of SQL, with the table's alias between them. */
  formula(pieces: readonly string[]): string {
    const [first = "", ...rest] = pieces.map(stringLiteral);
    const parts = [...(pieces[0] ? [first] : []), ...rest.flatMap((piece) => ["table", piece])];
    return `(table) => ${parts.join(" + ")}`;
  }

  options({ both, in6 = {}, in7 = {} }: VersionedOptions, layout?: "lines"): string {
    const { version } = this.context;
    const merge = (own: Options): string => {
      const given = Object.entries(own).filter(([, code]) => code);
      if (given.length === 0) return objectLiteral(both, layout);
      return objectLiteral({ ...both, ...Object.fromEntries(given) }, layout);
    };
    if (version) return merge(version === 6 ? in6 : in7);
    const [old, current] = [objectLiteral(in6), objectLiteral(in7)];
    if (old === current) return merge(in7);

    // Spread, so that neither version's types refuse the other's options.
    const is6 = this.runtime("version", "isMikroOrm6");
    return withSpread(objectLiteral(both, layout), `(${is6} ? ${old} : ${current})`);
  }
}

/** From each version's whole options, which have the same keys. */
export function splitByVersion(in6: Options, in7: Options): VersionedOptions {
  const pick = (options: Options, isSame: boolean): Options =>
    Object.fromEntries(
      Object.entries(options).filter(([key]) => (in6[key] === in7[key]) === isSame),
    );
  return { both: pick(in7, true), in6: pick(in6, false), in7: pick(in7, false) };
}

/** An object literal with `...more` at its end, whose keys TypeScript does not check. */
export function withSpread(literal: string, more: string): string {
  return literal === "{}"
    ? `{ ...${more} }`
    : literal.replace(/\s\}$/, (end) => `, ...${more}${end}`);
}
