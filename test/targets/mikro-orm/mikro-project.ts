import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import type { GenerateOptions, GenerateResult } from "../../../src";
import type { TestDatabase } from "../../helpers/databases";
import { node24, Project } from "../../helpers/project";

export const versions = [7, 6] as const;
export type Version = (typeof versions)[number];

export interface Probe {
  /** The statements that MikroORM proposes, with the generated `schemaGenerator` and without. */
  drift: string[];
  withoutOptions: string[];
  /** Queries that failed, values of another type than declared, and writes after mere reads. */
  faults: string[];
  rows: number;
  values: number;
  related: number;
}

interface ProbeOptions {
  /** Whether each relation is loaded by itself, and by both strategies. */
  isSmall?: boolean;
  /** Single reads to leave out: `Order[0].total`, `Order.toJSON` or `Order.lines (joined)`. */
  omit?: string[];
}

/** A project with one version of MikroORM. Its scripts have `open`, `drift` and `createTables`. */
export class MikroProject extends Project {
  readonly #pending: object[] = [];

  constructor(version: Version, options: Project["options"] = {}) {
    super({ toolchain: `mikro-orm-${version}`, node: node24, ...options });
    this.write({ "orm.cjs": readFileSync(join(__dirname, "orm.cjs"), "utf8") });
  }

  override generate(options: GenerateOptions) {
    return super.generate({ target: "mikro-orm", ...options });
  }

  override run(body: string, input: unknown = null) {
    return super.run(
      `const { open, drift, createTables, probe } = require("./orm.cjs");\n${body}`,
      input,
      { TZ: "UTC" },
    );
  }

  /** Generates from a database into `out`, for `probeAll`. */
  async add(
    { engine, url }: TestDatabase,
    out: string,
    options: Partial<GenerateOptions> = {},
    { isSmall = true, omit = [] }: ProbeOptions = {},
  ) {
    const result = await this.generate({ source: { url }, out, ...options });
    this.#pending.push({ engine, url, out, isSmall, omit, types: fieldTypes(result) });
    return result;
  }

  async probeAll(): Promise<Record<string, Probe>> {
    await this.compile();
    return this.run(
      `const results = {};
      for (const database of input) {
        results[database.out] = await probe(database).catch((error) => ({ faults: [error.stack] }));
      }
      return results;`,
      this.#pending.splice(0),
    );
  }
}

/** The declared type of each class's fields, read from the generated code. */
function fieldTypes({ files, model }: GenerateResult) {
  const statements = files
    .filter(({ path }) => !path.startsWith("runtime/"))
    .flatMap(({ path, content }) => [
      ...ts.createSourceFile(path, content, ts.ScriptTarget.Latest, true).statements,
    ]);
  const aliases = new Map(
    statements.filter(ts.isTypeAliasDeclaration).map((node) => [node.name.text, node.type]),
  );
  const describe = (node: ts.TypeNode): object => {
    if (ts.isParenthesizedTypeNode(node)) return describe(node.type);
    if (ts.isUnionTypeNode(node)) return { anyOf: node.types.map(describe) };
    if (ts.isArrayTypeNode(node)) return { items: describe(node.elementType) };
    if (ts.isLiteralTypeNode(node)) return { literal: JSON.parse(node.getText()) };
    if (ts.isTypeLiteralNode(node)) return { name: "object" };
    const alias = aliases.get(node.getText());
    return alias ? describe(alias) : { name: node.getText() };
  };
  const fields = new Map(
    [...model.entities, ...model.joinTables].map((row) => [row.className, row.fields]),
  );
  return Object.fromEntries(
    statements.filter(ts.isClassDeclaration).map(({ name, members }) => {
      const types = fields.get(name!.text)!.map((field) => {
        const member = members.find((candidate) => candidate.name?.getText() === field.name);
        return [field.name, describe((member as ts.PropertyDeclaration).type!)];
      });
      return [name!.text, Object.fromEntries(types)];
    }),
  );
}
