import { pick } from "../choices";
import type { Engine } from "../model";
import { needsQuotes } from "../names";
import type { Type } from "../types";
import { statements } from "./script";
import { commonTypes, types } from "./types";

function quote(name: string) {
  if (!needsQuotes(name)) return name;
  const styles = [
    `"${name.replaceAll('"', '""')}"`,
    !name.includes("]") && `[${name}]`,
    `\`${name.replaceAll("`", "``")}\``,
  ];
  return pick(styles, name.length % 2 && name.charCodeAt(0));
}

function referringTypes({ sql, family }: Type) {
  // A child's value is compared under its parent's affinity, and only a numeric one equates 3 and '3'.
  if (family === "integer") return /int/i.test(sql) ? ["", "BIGINT", "INT", "NUMERIC", "TEXT"] : [];
  if (family === "text") return ["", "VARCHAR(20)", "TEXT"];
  // A STRICT table has no other type for a time.
  return /^(date|time)/.test(family) ? ["", "TEXT"] : [""];
}

export const sqlite: Engine = {
  quote,
  commonTypes,
  types,
  stampType: commonTypes.find(({ sql }) => sql === "DATETIME")!,
  shapes: ["strict", "plain"],
  linksPartitions: false,
  numbering: "INTEGER PRIMARY KEY",
  numberedKey: ({ plan }) => ({
    type: commonTypes[0]!,
    declaration: pick(
      [
        "INTEGER PRIMARY KEY",
        "INTEGER PRIMARY KEY AUTOINCREMENT",
        "integer NOT NULL PRIMARY KEY",
        "INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL",
      ],
      plan.keyType,
    ),
    first: plan.extremes && pick([0, 0, 0, 1], plan.keyType, "huge") ? 2n ** 53n + 1n : 1n,
  }),
  referringTypes,
  conditions: ({ sql, type, isTame }) => [
    type.family === "text" && isTame && `${sql} GLOB '[a-z]*'`,
    type.family === "integer" && `typeof(${sql}) IN ('integer', 'null')`,
    type.family === "boolean" && isTame && `${sql} IN (0, 1)`,
    type.family === "json" && `${sql} IS NULL OR json_valid(${sql})`,
  ],
  storage: (_source, choice) => pick([" STORED", " VIRTUAL", ""], choice, "storage"),
  prerequisites: {},
  statements,
};
