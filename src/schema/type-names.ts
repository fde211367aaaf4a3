import { isToken, tokenize } from "./sql-tokens";
import type { ColumnType, CustomType, Domain, QualifiedName } from "./types";

/** The user's types that a column's may be, or that a type's definition may use. */
export function typesNamedBy(user: ColumnType | Domain | CustomType): QualifiedName[] {
  if ("sql" in user) return namesIn(user.sql);
  const type = "type" in user ? user.type : user;
  const named = [type.domain ?? [], type.enum ?? []].flat();
  return type.kind === "other" ? [...named, ...namesIn(type.native).flatMap(withRange)] : named;
}

function namesIn(sql: string): QualifiedName[] {
  const tokens = tokenize(sql, "postgres").map((token) =>
    token.type === "word" ? { ...token, value: token.value.toLowerCase() } : token,
  );
  return tokens.flatMap(({ type, value: name }, index) => {
    if (type !== "word" && type !== "name") return [];
    const qualifier = isToken(tokens[index - 1], ".") ? tokens[index - 2]?.value : undefined;
    return { schema: qualifier ?? "public", name };
  });
}

/** A range type brings a multirange type, which is named after it. */
function withRange(type: QualifiedName): QualifiedName[] {
  const { schema, name } = type;
  const ranges = [name.replace(/_multirange$/, ""), name.replace("multirange", "range")];
  return [type, ...ranges.map((range) => ({ schema, name: range }))];
}
