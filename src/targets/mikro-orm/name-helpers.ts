// The calls after a schema for names that MikroORM would misread.
import { stringList } from "../../emit/literals";
import type { Entity } from "../../model/types";
import type { MikroContext } from "./context";
import type { HelperCall } from "./helper-calls";

/** The words that MikroORM finds in its tables of types. */
const typeNames =
  /^(constructor|enum|string|text|(var)?char|character|interval|number|(big|small|tiny)?int|integer|serial|real|float|double|decimal|numeric|bit|bool|boolean|blob|uuid|date|datetime|time|timestamp|object|json)$/i;

export function nameCalls(entity: Entity, context: MikroContext): HelperCall[] {
  const { table, fields, relations } = entity;
  const members = context
    .family(context.root(entity))
    .flatMap((at) => [...at.fields, ...at.relations]);
  const odd = fields.filter(
    (field) =>
      isMisread(field.column.name) ||
      isCutInJoins(field.column.name, context) ||
      members.some(
        (other) =>
          other !== field && other.name === field.column.name && !isSameColumn(other, field),
      ),
  );
  const names = [table.schema, table.name, ...fields.map(({ column }) => column.name)];
  const marked = names
    .filter((name) => name.includes("?"))
    .map((name) => context.facts.quoteName(name));
  const isUncompilable =
    (/^\d/.test(table.name) && context.version !== 6) ||
    [...fields, ...relations].some(({ name }) => /\W/.test(name));
  const hasLengthSide = relations.some((at) => at.kind === "oneToMany" && at.inverse === "length");
  const hasLongestName = Buffer.byteLength(table.name) === context.profile.cutsNamesAt;
  return [
    odd.length > 0 && [
      "column-names",
      "disguiseColumns",
      stringList(odd.map(({ column }) => column.name)),
    ],
    marked.length > 0 && ["question-marks", "keepQuestionMarks", stringList(marked)],
    isUncompilable && ["compiled-names", "compileSafely"],
    hasLongestName && context.version !== 7 && ["key-names", "nameKeyApart"],
    hasLengthSide && ["length-relations", "hideLength"],
    typeNames.test(entity.className) && ["type-names", "isNoType"],
  ];
}

/** It parses a column's name as a path or an operator, and puts it into compiled code unescaped. */
function isMisread(name: string): boolean {
  return (
    /[.?:*'\\\n\r]|~~~| as |^[\d$[\s]|\s$/i.test(name) ||
    name in Object.prototype ||
    name === "prototype"
  );
}

/** A joined column is selected as `alias__column`. This leaves room for an alias of 14 bytes. */
function isCutInJoins(name: string, { profile }: MikroContext): boolean {
  return Buffer.byteLength(name) + 16 > (profile.cutsNamesAt ?? Infinity);
}

function isSameColumn(member: object, { column }: Entity["fields"][number]): boolean {
  return "column" in member && (member.column as typeof column).name === column.name;
}
