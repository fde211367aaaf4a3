// What generated code declares, by the word of the compiler and not of our own Model.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import type { GenerateResult } from "../../src";
import type { Declared } from "./judge/declared";
import type { LibraryDefinition } from "./libraries";
import type { FieldShape, RelationShape, Shape } from "./suite/job";

type Model = GenerateResult["model"];

const isRowTarget = ({ adapter }: LibraryDefinition) => adapter === "rows";
const classesOf = (library: LibraryDefinition, model: Model): any[] => [
  ...(isRowTarget(library) ? model.rows : model.entities),
];

const options = {
  strict: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
  lib: ["lib.es2022.d.ts"],
  types: [],
  skipLibCheck: true,
  experimentalDecorators: true,
};

const parsed = new Map<string, ts.SourceFile | undefined>();

/** Each folder has its own copy of the helpers, which are far more code than its classes. One copy is read. */
function sharingHelpers(host: ts.CompilerHost): ts.CompilerHost["resolveModuleNameLiterals"] {
  const cache = ts.createModuleResolutionCache("/", (name) => name, options);
  const firstCopies = new Map<string, ts.ResolvedModuleFull>();
  return (literals, importer, _, __, file) =>
    literals.map((literal) => {
      const mode = ts.getModeForUsageLocation(file, literal, options);
      const found = ts.resolveModuleName(
        literal.text,
        importer,
        options,
        host,
        cache,
        undefined,
        mode,
      );
      const path = found.resolvedModule?.resolvedFileName ?? "";
      if (!/\/s\d+\/(runtime[./]|typeorm\.)/.test(path)) return found;
      const text = readFileSync(path, "utf8");
      if (!firstCopies.has(text)) firstCopies.set(text, found.resolvedModule!);
      return { resolvedModule: firstCopies.get(text) };
    });
}

/** The shapes of each folder of generated code. A relation that the code lacks is in `missing`. */
export function shapesOf(library: LibraryDefinition, outputs: { folder: string; model: Model }[]) {
  const probes = new Map(
    outputs.map(({ folder, model }) => [join(folder, "probe.types.ts"), probeOf(library, model)]),
  );
  const host = ts.createCompilerHost(options);
  const parse = host.getSourceFile;
  host.resolveModuleNameLiterals = sharingHelpers(host);
  host.getSourceFile = (path, version) => {
    if (probes.has(path)) return ts.createSourceFile(path, probes.get(path)!, version);
    // Fields have none of TypeORM's types, which take long to read.
    if (path.includes("/node_modules/typeorm/")) return undefined;
    if (!path.includes("/node_modules/")) return parse(path, version);
    if (!parsed.has(path)) parsed.set(path, parse(path, version));
    return parsed.get(path);
  };
  const program = ts.createProgram([...probes.keys()], options, host);
  const checker = program.getTypeChecker();
  return [...probes.keys()].map((path, at) => {
    const aliases = program.getSourceFile(path)!.statements.filter(ts.isTypeAliasDeclaration);
    const missing: string[] = [];
    const shapes = classesOf(library, outputs[at].model).map((row, index) => {
      const types = aliases
        .slice(index * 3, index * 3 + 3)
        .map((alias) => checker.getTypeAtLocation(alias.name));
      return shapeOf(row, new Members(checker, types), isRowTarget(library), missing);
    });
    return { shapes, missing };
  });
}

function probeOf(library: LibraryDefinition, model: Model) {
  const types = classesOf(library, model).flatMap(({ className }) =>
    Object.values(library.types(className)),
  );
  return [
    'import type * as generated from "./index.js";',
    "declare global { interface Buffer extends Uint8Array { readUInt8(): number } }",
    ...types.map((type, at) => `type T${at} = ${type};`),
  ].join("\n");
}

function shapeOf(row: any, members: Members, isRow: boolean, missing: string[]): Shape {
  const { className, table, primaryKey } = row;
  const uniqueIndexes = table.indexes.filter((index: any) => index.unique && !index.where);
  const keys = [
    ...(primaryKey.length > 0 ? [primaryKey] : []),
    ...table.uniques.map((key: any) => key.columns),
    ...uniqueIndexes.map((index: any) => index.parts.map((part: any) => part.column)),
  ];
  const keyParts = [...keys, ...table.foreignKeys.map((key: any) => key.columns)].flat();
  const fields = row.fields.flatMap((field: any): FieldShape[] => {
    const column = field.column.name;
    const member = members.get(isRow ? column : field.name);
    return member
      ? [
          {
            ...member,
            column,
            needed: field.insert,
            isNullable: field.nullable,
            isKeyPart: keyParts.includes(column),
          },
        ]
      : [];
  });
  const relations = (isRow ? [] : row.relations).flatMap((relation: any): RelationShape[] => {
    const { name, via, target, columns, referencedColumns, joinTable, near, far } = relation;
    if (via === "through" || via === "polymorphic") return [];
    const member = members.get(name, true);
    if (!member) return (missing.push(`${className}.${name}`), []);
    const join = joinTable && { table: joinTable, near: near.columns, far: far.columns };
    return [
      {
        ...member,
        target,
        columns,
        referencedColumns,
        join,
        holdsKey: via === "key",
        isToMany: /Many$/.test(relation.kind),
      },
    ];
  });
  return {
    className,
    table: { schema: table.schema, name: table.name },
    keys,
    hasPrimaryKey: primaryKey.length > 0,
    fields,
    relations,
  };
}

class Members {
  constructor(
    readonly checker: ts.TypeChecker,
    readonly types: ts.Type[],
  ) {}

  get(name: string, isRelation = false) {
    const [read, insert, update] = this.types.map((type) =>
      type.getProperties().find((at) => at.name === name),
    );
    if (!read) return undefined;
    const typeOf = (symbol: ts.Symbol) => this.checker.getTypeOfSymbol(symbol);
    const takesValue = (symbol?: ts.Symbol) =>
      symbol && !(typeOf(symbol).flags & (ts.TypeFlags.Never | ts.TypeFlags.Undefined));
    const onInsert = !takesValue(insert)
      ? "refused"
      : insert!.flags & ts.SymbolFlags.Optional
        ? "optional"
        : "required";
    const declare = (symbol: ts.Symbol): Declared =>
      isRelation ? relationType(symbol) : this.#declared(typeOf(symbol), 0);
    const assigned = takesValue(update) && isAssignable(update!) ? declare(update!) : undefined;
    return { name, type: declare(read), onInsert, assigned } as const;
  }

  #declared(type: ts.Type, depth: number): Declared {
    const { checker } = this;
    const inner = (at: ts.Type) => this.#declared(at, depth + 1);
    if (type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) return { name: "unknown" };
    if (type.isUnion()) {
      const has = (flag: number) => type.types.some(({ flags }) => flags & flag);
      const { String, Number, BooleanLiteral, NonPrimitive } = ts.TypeFlags;
      const isJson = [String, Number, BooleanLiteral, ts.TypeFlags.Object | NonPrimitive].every(
        has,
      );
      const others = type.types.filter((at) => !(at.flags & ts.TypeFlags.Undefined));
      if (!isJson) return { anyOf: others.map((at) => this.#declared(at, depth)) };
      return { name: has(ts.TypeFlags.Null) ? "json" : "jsonButNull" };
    }
    // Such as MikroORM's `string & Opt`.
    if (type.isIntersection()) return inner(type.types[0]);
    if (type.flags & ts.TypeFlags.Null) return { literal: null };
    if (type.flags & ts.TypeFlags.BooleanLiteral) return { name: "boolean" };
    if (type.isLiteral())
      return {
        literal:
          typeof type.value === "object" ? BigInt(ts.pseudoBigIntToString(type.value)) : type.value,
      };
    if (checker.isArrayType(type))
      return { items: inner(checker.getTypeArguments(type as ts.TypeReference)[0]) };
    const name = type.getSymbol()?.name ?? checker.typeToString(type);
    if (!(type.flags & ts.TypeFlags.Object) || /^(Date|Buffer|Uint8Array)$/.test(name))
      return { name };
    const required = type
      .getProperties()
      .filter((at) => !(at.flags & ts.SymbolFlags.Optional) && depth < 4);
    return {
      properties: Object.fromEntries(
        required.map((at) => [at.name, inner(checker.getTypeOfSymbol(at))]),
      ),
    };
  }
}

/** All that the laws ask of a relation's type is whether it takes null. */
function relationType({ declarations = [] }: ts.Symbol): Declared {
  const takesNull = declarations.some((node) => /\| null;?$/.test(node.getText()));
  return takesNull ? { literal: null } : { name: "object" };
}

function isAssignable({ flags, declarations = [] }: ts.Symbol) {
  if (flags & ts.SymbolFlags.Accessor) return Boolean(flags & ts.SymbolFlags.SetAccessor);
  return !declarations.some(
    (node) => ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Readonly,
  );
}
