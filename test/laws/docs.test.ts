import { readFileSync } from "node:fs";
import { join } from "node:path";
import { repository } from "../helpers/folders";
import { announcements } from "./suite/exceptions";
import { laws } from "./suite/job";

test("the manual states each law, and each warning that can excuse one", () => {
  const page = readFileSync(join(repository, "docs/laws.md"), "utf8");
  const codes = Object.values(announcements).flatMap((list) => list.map((code) => `\`${code}\``));
  expect(
    [...laws.map((law) => `| ${law} `), ...codes].filter((text) => !page.includes(text)),
  ).toEqual([]);
});
