import { keyOf, placeOf } from "../../schema/names";
import { isToken, tokenize } from "../../schema/sql-tokens";
import type { Check, Column, Domain, Schema, Table } from "../../schema/types";
import { compact, indexBy } from "../../support/collections";
import type { Translation } from "./translation";

/** Gives each column its domain's base type, default, NOT NULL and checks. */
export function inlineDomains(schema: Schema, { from, warn }: Translation): Schema {
  if (schema.domains.length === 0) return schema;
  const domains = indexBy(schema.domains, keyOf);
  for (const domain of schema.domains) {
    const place = placeOf(domain, from.dialect);
    warn("untranslated-type", `The type ${place} is left out; its columns take its base type.`);
  }

  function domainsOf({ type }: Column | Domain): Domain[] {
    const domain = type.domain && !type.arrayOfDomain && domains.get(keyOf(type.domain));
    return domain ? [domain, ...domainsOf(domain)] : [];
  }

  function checkOn(column: Column, check: Check): Check {
    const sql = tokenize(check.sql, from.dialect)
      .filter((token) => isToken(token, "value"))
      .reduceRight(
        (text, { start, end }) =>
          text.slice(0, start) + from.quoteName(column.name) + text.slice(end),
        check.sql,
      );
    return compact({ sql, notValidated: check.notValidated });
  }

  function inlineIn(table: Table): Table {
    const checks = [...table.checks];
    const columns = table.columns.map((column): Column => {
      const { domain, arrayOfDomain, ...type } = column.type;
      if (!domain) return column;
      const chain = table.kind === "table" ? domainsOf(column) : [];
      checks.push(...chain.flatMap((link) => link.checks).map((check) => checkOn(column, check)));
      return compact({
        ...column,
        type,
        nullable: column.nullable && chain.every((link) => link.nullable),
        default: column.default ?? chain.find((link) => link.default)?.default,
        collation: column.collation ?? chain.find((link) => link.collation)?.collation,
      });
    });
    return { ...table, columns, checks };
  }

  return { ...schema, tables: schema.tables.map(inlineIn), domains: [] };
}
