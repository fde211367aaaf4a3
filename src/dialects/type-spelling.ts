import type { ColumnType, TypeKind } from "../schema/types";

export interface TypeSpelling {
  /** The words around the arguments, in lower case: `timestamp with time zone`. */
  readonly name: string;
  readonly args: readonly string[];
}

/** Splits `TIMESTAMP (3) WITH TIME ZONE` or `decimal(10, 2)`. */
export function splitTypeSpelling(spelling: string): TypeSpelling | undefined {
  const match = /^([\w\s]+)(?:\(([\w\s,*+-]*)\)([\w\s]*))?$/.exec(spelling.trim());
  if (!match) return undefined;
  const [, before = "", args, after = ""] = match;
  return {
    name: `${before} ${after}`.trim().replace(/\s+/g, " ").toLowerCase(),
    args: args?.split(",").map((arg) => arg.trim().toLowerCase()) ?? [],
  };
}

export function joinTypeSpelling({ name, args }: TypeSpelling): string {
  return args.length > 0 ? `${name}(${args.join(",")})` : name;
}

export type TypeSize = Pick<ColumnType, "length" | "precision" | "scale">;

/** What a type's arguments mean. Those of other kinds, such as a display width, size nothing. */
export function sizeOf(kind: TypeKind, args: readonly string[]): TypeSize {
  const [first, second] = args.map((arg) => (/^-?\d+$/.test(arg) ? Number(arg) : undefined));
  if (first === undefined) return {};
  if (kind === "decimal") return { precision: first, scale: second ?? 0 };
  if (["char", "varchar", "binary", "varbinary"].includes(kind)) return { length: first };
  return kind.startsWith("time") || kind === "interval" ? { precision: first } : {};
}

export function areWholeNumbers(args: readonly string[]): boolean {
  return args.length <= 2 && args.every((arg) => /^-?\d{1,10}$/.test(arg));
}

/** Turns `{ integer: ["int", "int4"] }` into a look-up by name. */
export function kindsByName(
  names: Partial<Record<TypeKind, readonly string[]>>,
): ReadonlyMap<string, TypeKind> {
  return new Map(
    Object.entries(names).flatMap(([kind, list]) => list.map((name) => [name, kind as TypeKind])),
  );
}

/** For an engine in which a type that is not listed says nothing of its values. */
export function otherType(spelling: string): ColumnType {
  return { kind: "other", name: spelling.replace(/\(.*\)$/, "").toLowerCase(), native: spelling };
}
