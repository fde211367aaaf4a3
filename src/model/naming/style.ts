import { toIdentifier } from "./identifiers";
import { singular } from "./inflect";
import { camelCase, capitalize, pascalCase, splitWords } from "./words";

/** How words become names. */
export interface NamingStyle {
  className(table: string): string;
  fieldName(column: string): string;
  /** Joins the words of a name that no table or column spells out. */
  typeName(words: readonly string[]): string;
  memberName(words: readonly string[]): string;
}

const conventional: NamingStyle = {
  className: (table) => conventional.typeName(singular(splitWords(table))),
  fieldName: (column) => conventional.memberName(splitWords(column)),
  typeName: (words) => toIdentifier(pascalCase(words)),
  memberName: (words) => toIdentifier(camelCase(words)),
};

const preserving: NamingStyle = {
  className: toIdentifier,
  fieldName: toIdentifier,
  typeName: joinLikeFirst,
  memberName: joinLikeFirst,
};

/** `orders_by_customer`, `ORDERS_BY_CUSTOMER` or `OrdersByCustomer`, as the first word suggests. */
function joinLikeFirst(words: readonly string[]): string {
  const [first = "", ...rest] = words;
  if (/\p{Lu}/u.test(first) && !/\p{Ll}/u.test(first))
    return toIdentifier(words.join("_").toUpperCase());
  const isMixedCase = words.some((word) => /\p{Lu}/u.test(word));
  return toIdentifier(isMixedCase ? first + rest.map(capitalize).join("") : words.join("_"));
}

export function namingStyle(naming: "conventional" | "preserve" | undefined): NamingStyle {
  return naming === "preserve" ? preserving : conventional;
}
