import { own } from "../../../support/collections";
import type { Translation } from "../translation";
import { refuse } from "./expression";
import { atom, commonSort, isNumber, precedence, within, type Printed } from "./printed";

const synonyms = {
  lcase: "lower",
  ucase: "upper",
  btrim: "trim",
  ifnull: "coalesce",
  isnull: "coalesce",
  nvl: "coalesce",
  len: "length",
  char_length: "length",
  character_length: "length",
  substr: "substring",
};

/** The functions that every engine has, for the arguments that all of them take. */
export function printCall(
  spelled: string,
  operands: readonly Printed[],
  translation: Translation,
): Printed {
  const { from, to } = translation;
  const name = own(synonyms, spelled) ?? spelled;
  const call = (target: string, sort: Printed["sort"]): Printed =>
    atom(`${target}(${operands.map(({ sql }) => sql).join(", ")})`, sort);

  if (
    (name === "coalesce" && operands.length > 1) ||
    (name === "nullif" && operands.length === 2)
  ) {
    return call(name, commonSort(operands));
  }
  if (name === "abs" && operands.length === 1 && operands.every(isNumber)) {
    return call(name, commonSort(operands));
  }
  // Only MySQL's gives NULL for a NULL, as the operator does.
  if (name === "concat" && from.dialect === "mysql") return printConcat(operands, translation);
  // MySQL's counts bytes.
  if (spelled === "length" && from.dialect === "mysql") return refuse();
  switch (`${name}(${operands.map(({ sort }) => sort).join()})`) {
    case "lower(text)":
    case "upper(text)":
    case "trim(text)":
    case "ltrim(text)":
    case "rtrim(text)":
    case "replace(text,text,text)":
      return call(name, "text");
    case "length(text)":
      return call(to.functionNames.length, "integer");
    case "substring(text,integer,integer)":
      return call(to.functionNames.substring, "text");
    default:
      return refuse();
  }
}

export function printConcat(operands: readonly Printed[], { to }: Translation): Printed {
  if (commonSort(operands) !== "text") return refuse();
  const sql = to.concat(operands.map((operand) => within(precedence.sum, operand)));
  return { sql, sort: "text", precedence: precedence.sum };
}

export function printArithmetic(
  operator: string,
  left: Printed,
  right: Printed,
  translation: Translation,
): Printed {
  const { from, to } = translation;
  const sort = commonSort([left, right]);
  if (operator === "||" && from.dialect === "mysql") return refuse();
  if (operator === "||" || (operator === "+" && sort === "text" && from.dialect === "mssql")) {
    return printConcat([left, right], translation);
  }
  if (!isNumber(left) || !isNumber(right)) return refuse();
  const truncates = to.features.has("integerDivision");
  if (
    operator === "/" &&
    sort === "integer" &&
    truncates !== from.features.has("integerDivision")
  ) {
    return refuse();
  }
  if (operator === "%" && sort !== "integer") return refuse();
  if (operator === "%" && to.dialect === "oracle")
    return atom(`mod(${left.sql}, ${right.sql})`, sort);
  const level = operator === "+" || operator === "-" ? precedence.sum : precedence.product;
  const sql = `${within(level, left)} ${operator} ${within(level + 1, right)}`;
  return { sql, sort: operator === "/" && !truncates ? "number" : sort, precedence: level };
}
