import type { DdlSyntax } from "../dialects/ddl-syntax";
import { placeOf } from "../schema/names";
import type { Column, Table } from "../schema/types";
import { compact } from "../support/collections";
import type { Warn } from "../support/problems";

/** The table with its comments as the engine can keep them. */
export function withCommentsFitted(table: Table, syntax: DdlSyntax, warn: Warn): Table {
  const { dialect, title } = syntax.facts;
  function fitted<Owner extends Table | Column>(owner: Owner, column?: string): Owner {
    if (owner.comment === undefined) return owner;
    const kindOfColumn = table.kind === "table" ? "column" : "view column";
    const text = syntax.comments.fit(
      owner.comment,
      column === undefined ? table.kind : kindOfColumn,
    );
    if (text === owner.comment) return owner;
    const subject = `The comment on ${placeOf(table, dialect, column)}`;
    const fate = text === "" ? "is left out" : "is changed";
    warn("untranslated-comment", `${subject} ${fate}: ${title} cannot take it as it is.`);
    return compact({ ...owner, comment: text || undefined });
  }
  return { ...fitted(table), columns: table.columns.map((column) => fitted(column, column.name)) };
}

export function commentStatements(table: Table, { comments }: DdlSyntax): string[] {
  return [undefined, ...table.columns].flatMap((column) => {
    const { comment } = column ?? table;
    return (comment && comments.statement?.(comment, table, column)) || [];
  });
}

/** The lines to put above a table or column, where comments are the script's. */
export function scriptComment(
  { comment }: Table | Column,
  { comments }: DdlSyntax,
  indent = "",
): string {
  if (!comments.inScript || !comment) return "";
  const lines = comment.split(/\r\n?|\n/).map((line) => `-- ${line}`.trimEnd());
  return lines.map((line) => `${line}\n${indent}`).join("");
}
