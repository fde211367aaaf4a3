import type { GeneratedValue } from "../../dialects/facts";
import { isBinary, isText, isTimestamp } from "../../schema/column-type";
import { unwrapSql } from "../../schema/sql-tokens";
import type { ColumnDefault, ColumnType } from "../../schema/types";
import { translateExpression } from "./expression/translate-expression";
import { translateLiteral } from "./translate-literal";
import type { Translation } from "./translation";

const anyOf = (...forms: string[]): RegExp => new RegExp(`^(?:${forms.join("|")})$`);

// Every engine's spellings, in lower case and without spaces, brackets or casts to text.
const now = [
  "(?:now|current_timestamp|localtimestamp|systimestamp|sysdate)\\d?",
  "(?:transaction|statement|clock)_timestamp|getdate|sysdatetime(?:offset)?",
  "datetime'now'(?:,'localtime'|,'subsec')?|strftime'%y-%m-%d.?%h:%m:%[fs]z?','now'",
].join("|");
const spellings: readonly (readonly [GeneratedValue, RegExp])[] = [
  ["now", anyOf(`(?:${now})(?:::timestamp\\w*)?`)],
  [
    "utcNow",
    anyOf(
      "getutcdate|sysutcdatetime|utc_timestamp\\d?",
      `timezone'utc',(?:${now})|(?:${now})attimezone'utc'|sys_extract_utc(?:${now})`,
    ),
  ],
  [
    "today",
    anyOf(
      `current_date|curdate|date'now'|(?:'now'|${now})::date|(?:trunc|convertdate,)(?:${now}|current_date)`,
    ),
  ],
  ["timeOfDay", anyOf(`(?:current_time|localtime|curtime)\\d?|time'now'|converttime,(?:${now})`)],
  [
    "uuid",
    anyOf(
      "(?:\\w+\\.)?(?:gen_random_uuid|uuid_generate_v[14]|uuidv[47]|uuid|newid|newsequentialid)",
    ),
  ],
];

/** The default in the target's terms, unless it has none for it. */
export function translateDefault(
  value: ColumnDefault,
  source: ColumnType,
  target: ColumnType,
  translation: Translation,
): ColumnDefault | undefined {
  if (value.kind === "expression") {
    const sql = translateSql(
      unwrapSql(value.sql, translation.from.dialect),
      source,
      target,
      translation,
    );
    return sql === undefined ? undefined : { kind: "expression", sql };
  }
  const text = translateLiteral(value.value, source, target, translation.to);
  const fits = text !== undefined && [...text].length <= (target.length ?? Infinity);
  return fits ? { kind: "literal", value: text } : undefined;
}

function translateSql(
  sql: string,
  source: ColumnType,
  target: ColumnType,
  translation: Translation,
): string | undefined {
  const { to } = translation;
  const bare = sql.toLowerCase().replace(/[\s()[\]]|::text\b/g, "");
  if (source.dimensions) return /^array(::\w+)?$/.test(bare) ? to.quoteText("[]") : undefined;
  if (isBinary(target.kind)) {
    const hex = /^(?:0x|x'|hextoraw'|'\\x|'(?='))((?:[\da-f]{2})*)'?(?:::bytea)?$/.exec(bare)?.[1];
    return hex === undefined ? undefined : to.quoteBytes(hex);
  }
  const [generated] = spellings.find(([, pattern]) => pattern.test(bare)) ?? [];
  if (!generated) return translateExpression(sql, target, () => undefined, translation);
  const value = generatedFor(generated, source, target);
  return value && to.generator(value, target);
}

/** What the column makes of the value: a date column, for one, takes the day from `now()`. */
function generatedFor(
  value: GeneratedValue,
  { kind }: ColumnType,
  target: ColumnType,
): GeneratedValue | undefined {
  const takesText = isText(target.kind) && (target.length ?? Infinity) >= 36;
  if (value === "uuid") return target.kind === "uuid" || takesText ? value : undefined;
  if (kind === "time" || kind === "timetz") return value === "today" ? undefined : "timeOfDay";
  if (takesText) return value;
  if (value === "timeOfDay") return undefined;
  if (kind === "date") return "today";
  if (!isTimestamp(target.kind)) return undefined;
  return value === "utcNow" && kind === "timestamptz" ? "now" : value;
}
