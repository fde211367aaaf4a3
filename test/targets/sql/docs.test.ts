import { readFileSync } from "node:fs";
import { join } from "node:path";
import { dialectNames } from "../../../src/schema/types";
import { ddlOf } from "../../helpers/ddl";
import { codeBlocks } from "../../helpers/docs";
import { repository, tempFolder } from "../../helpers/folders";

const page = "docs/targets/sql.md";

test("the example gives the script that is shown", async () => {
  const cwd = tempFolder({ "schema.yaml": codeBlocks(page, "yaml")[0] });
  const { ddl } = await ddlOf({ source: { yaml: "schema.yaml" }, cwd });
  expect(ddl).toBe(codeBlocks(page, "sql")[0]);
});

test.each(dialectNames)("the table of types holds for %s", async (dialect) => {
  const rows = readFileSync(join(repository, page), "utf8")
    .split("\n")
    .map((line) => [...line.matchAll(/(?<=\| `)[^`]+(?=` +\|)/g)].map(([cell]) => cell))
    .filter((cells) => cells.length === 6);
  expect(rows.length).toBeGreaterThan(10);
  const columns = Object.fromEntries(rows.map(([type], index) => [`c${index}`, type]));
  const { ddl } = await ddlOf({ source: { schema: { tables: { a: { columns } } } }, dialect });
  const written = [...ddl.matchAll(/^ {2}.c\d+. (.*) NOT NULL/gm)].map(([, type]) => type);
  // Plain `json` is a type of PostgreSQL's own, which a file keeps.
  const expected = rows.map((cells) =>
    cells[dialectNames.indexOf(dialect) + 1].replace("jsonb", "json"),
  );
  expect(written).toEqual(expected);
});
