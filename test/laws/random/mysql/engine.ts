import { pick, times } from "../choices";
import type { Engine, NumberedKey } from "../model";
import { needsQuotes } from "../names";
import { split } from "../types";
import { statements, zeroDates } from "./script";
import { typesOf } from "./types";

export function mysql(product: "mariadb" | "mysql"): Engine {
  const isMaria = product === "mariadb";
  const types = typesOf(isMaria);
  const named = (sql: string) => types.find((type) => type.sql === sql)!;
  const key = (sql: string, more = "") => ({
    type: named(sql),
    declaration: `${sql} NOT NULL AUTO_INCREMENT${more}`,
  });
  return {
    quote: (name) => (needsQuotes(name) ? `\`${name.replaceAll("`", "``")}\`` : name),
    commonTypes: split(
      "int varchar(40) varchar(40) varchar(150) text tinyint(1) datetime timestamp decimal(10,2) bigint date json",
    ).map(named),
    types,
    stampType: named("datetime"),
    shapes: isMaria ? ["partitioned", "versioned", "plain"] : ["partitioned", "plain", "plain"],
    linksPartitions: false,
    numbering: "int NOT NULL AUTO_INCREMENT PRIMARY KEY",
    padsText: true,
    numberedKey: ({ plan, columns }) =>
      pick<NumberedKey>(
        [
          ...times(4, key("int")),
          ...times(2, key("int unsigned")),
          ...times(2, key("bigint")),
          key("bigint unsigned"),
          key("smallint unsigned"),
          key("mediumint"),
          key("int(5) unsigned zerofill"),
          plan.extremes !== 0 && { ...key("bigint unsigned"), first: 2n ** 53n + 1n },
          // What MySQL itself adds to a table without a key, when asked to.
          columns.length > 0 && { ...key("bigint unsigned", " INVISIBLE"), name: "my_row_id" },
          { ...key("bigint unsigned"), declaration: "serial" },
        ],
        plan.keyType,
      ),
    referringTypes: ({ sql }) =>
      /^(var)?char\(\d+\)/.test(sql)
        ? [sql.replace(/\(\d+\)/, "(60)")]
        : sql === "int"
          ? ["int(6)"]
          : [],
    conditions: ({ sql, type, isTame }) => [
      type.family === "text" && isTame && `${sql} REGEXP '^[a-z]+$'`,
      type.family === "text" && `char_length(${sql}) < 300`,
      type.family === "boolean" && `${sql} IN (0, 1${isTame ? "" : ", 2"})`,
      type.family === "json" && `json_valid(${sql})`,
    ],
    // MariaDB computes nothing lasting from a CHAR, whose padding depends on the session.
    storage: ({ type }, choice) =>
      pick(
        [" VIRTUAL", "", ...(isMaria && type.sql.startsWith("char") ? [] : times(2, " STORED"))],
        choice,
        "storage",
      ),
    prerequisites: isMaria ? {} : zeroDates,
    statements: (schema) => statements(schema, isMaria),
  };
}
