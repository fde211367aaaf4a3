import { closingBracket, isToken, tokenize, type Token } from "../../schema/sql-tokens";
import { parseType } from "./types";

/** The types, functions and operator classes by which a schema shows that it uses an extension. */
const extensions: Readonly<Record<string, RegExp>> = {
  citext: /^citext$/,
  cube: /^cube(_\w+)?$/,
  hstore: /^(hstore(_to_\w+)?|[as]keys|[as]vals)$/,
  ltree: /^(ltree(2text)?|text2ltree|nlevel|subpath)$/,
  pg_trgm: /^(gi(n|st)_trgm_ops|(word_)?similarity)$/,
  pgcrypto: /^(crypt|digest|hmac|gen_salt|gen_random_bytes|pgp_\w+)$/,
  postgis: /^(geometry|geography|st_\w+)$/,
  tablefunc: /^(crosstab\d?|connectby)$/,
  unaccent: /^unaccent$/,
  "uuid-ossp": /^uuid_(generate_v\w+|nil|ns_\w+)$/,
  vector: /^(vector|halfvec|sparsevec)(_\w+_ops)?$/,
};

export function extensionOf(name: string): string | undefined {
  return Object.entries(extensions).find(([, pattern]) => pattern.test(name))?.[0];
}

// A Schema holds no functions, so the engine's own are told from a user's by name.
const families =
  /^(pg|jsonb?|array|regexp|regr|to|ts|make|current|bit|bool|enum|inet|justify|range|string|stddev|var|covar|percentile|has|txid|uuid_extract)_|^(xml|xpath|sha\d|uuidv\d|a?(sin|cos|tan|cot)2?[dh]?$)|_(timestamp|to_tsquery|description|length)$/;
const builtIns = new Set(
  `abbrev abs age area ascii avg broadcast btrim cardinality casefold cbrt ceil ceiling center chr
  concat concat_ws convert convert_from convert_to corr count cume_dist currval date_add date_bin
  date_part date_subtract date_trunc decode degrees dense_rank div encode every exp extract factorial
  family first_value floor format format_type gcd gen_random_uuid generate_series generate_subscripts
  get_bit get_byte host hostmask initcap isempty isfinite lag last_value lastval lcm lead left length
  like_escape ln log log10 lower lower_inc lower_inf lpad ltrim masklen max md5 min min_scale mod mode
  netmask network nextval normalize now nth_value ntile num_nonnulls num_nulls overlaps overlay
  percent_rank phraseto_tsquery pi plainto_tsquery position pow power quote_ident quote_literal
  quote_nullable radians random rank repeat replace reverse right round row_number row_to_json rpad
  rtrim scale set_bit set_byte set_config set_masklen setweight sign similar_escape similar_to_escape
  split_part sqrt starts_with stddev strip strpos substr substring sum timeofday timezone translate trim
  trim_array trim_scale trunc unnest upper upper_inc upper_inf variance version width_bucket any_value
  all and any array as between by case cast coalesce distinct else exists filter from greatest group
  grouping hash in join lateral least list localtime localtimestamp not nullif on or over range rollup
  row second select sets some then union using values varying when where`.split(/\s+/),
);

export function missingFunctions(sql: string): string[] {
  const isProvided = (name: string): boolean =>
    builtIns.has(name) || families.test(name) || Boolean(parseType(name) ?? extensionOf(name));
  return calledFunctions(sql).filter((name) => name.includes(".") || !isProvided(name));
}

export function calledFunctions(sql: string): string[] {
  const tokens = tokenize(sql, "postgres");
  const names = tokens.flatMap((token, index) => {
    if (!isCall(tokens, index)) return [];
    const name = token.type === "name" ? token.value : token.value.toLowerCase();
    const schema = isToken(tokens[index - 1], ".") ? tokens[index - 2]?.value : undefined;
    return schema === undefined || schema === "pg_catalog" ? name : `${schema}.${name}`;
  });
  return [...new Set(names)];
}

/** A name also stands before a bracket as a sized type, or as an alias with its columns. */
function isCall(tokens: readonly Token[], index: number): boolean {
  const [before, token, open] = [tokens[index - 1], tokens[index], tokens[index + 1]];
  if (token?.type !== "word" && token?.type !== "name") return false;
  if (!isToken(open, "(") || open?.start !== token.end) return false;
  if (["::", ")", "as", "ordinality"].some((word) => isToken(before, word))) return false;
  const after = closingBracket(tokens, index + 1) + 1;
  const startsQuery = ["(", "materialized", "not"].some((word) => isToken(tokens[after + 1], word));
  return !(isToken(tokens[after], "as") && startsQuery);
}
