import { parse } from "yaml";
import { generate } from "../../../src";
import { createDatabase } from "../../helpers/databases";
import { codeBlocks } from "../../helpers/docs";
import { Project } from "../../helpers/project";

const examples = {
  kysely: `
    const { connect } = require(${JSON.stringify(require.resolve("./real-rows.cjs"))});
    const account = await example.signUp(connect("postgres", input), "a@b.c");
    assert.deepEqual(account, { id: "1", email: "a@b.c", plan: "free", renews_at: null });`,
  zod: `
    assert.deepEqual(example.readReview('{"id": 1, "title": "Good", "stars": 5}'), { title: "Good", stars: 5 });
    assert.throws(() => example.readReview('{"title": "Great", "stars": 6}'));`,
};

test.each(["kysely", "zod"] as const)("the examples in docs/targets/%s.md hold", async (target) => {
  const page = `docs/targets/${target}.md`;
  const [shown, usage] = codeBlocks(page, "ts");
  const { url } = await createDatabase("postgres", codeBlocks(page, "sql")[0]);
  const project = new Project().write({ "example.ts": usage });
  const { files } = await project.generate({ source: { url }, target, format: true });
  const output = files.map(({ content }) => content).join("");
  for (const statement of shown.split("\n\n")) expect(output).toContain(statement);

  await project.compile();
  await project.run(`const example = await load("example.js"); ${examples[target]}`, url);
  const configured = await generate({
    source: { url },
    ...parse(codeBlocks(page, "yaml")[0]),
    format: false,
  });
  expect(configured.warnings).toEqual([]);
});
