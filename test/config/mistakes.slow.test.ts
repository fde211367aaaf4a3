import { Workspace } from "../helpers/workspace";

test.each([
  ["yaml", "source: { url: shop.db }\ntraget: zod", /yaml:2:1: unknown key "traget"\.\n.*"target"/],
  ["yaml", "out: a\nout: b", /yaml:2:1: .*"out"/],
  ["yaml", "source:\n\turl: shop.db", /yaml:2:.*tab/],
  ["yaml", Buffer.from("header: caf\xe9", "latin1"), /yaml:1:12: .*not UTF-8/],
  ["yaml", "source: { url: a.db, yaml: a.yaml }", /one of url, yaml, sql and schema/],
  ["yaml", "projects: []", /projects: the list is empty/],
  ["yaml", "projects: [{ name: a }, { name: a }]", /projects\[1\]\.name: another project/],
  ["yaml", "outputs: [{ target: zod }, { target: kysely }]", /Two outputs go to generated/],
  ["yaml", "", /names no source/],
  [
    "json",
    '{\n  "source": { "url": "shop.db" },\n  "models": { "A": { "table": "x" } }\n}',
    /json:3:/,
  ],
  [
    "ts",
    "export default {\n  hooks: {\n    classNameForTabel() {},\n  },\n};",
    /ts:3:5: .*\n.*"classNameForTable"/,
  ],
  ["ts", "\nexport default {{", /ts:2: The config did not load/],
  ["ts", '\n\nthrow new Error("Not today.");', /ts:3: .*Not today/],
  ["ts", "export const config = {};", /no default export/],
])(
  "a mistake in codegen.config.%s has a place and a cause: %j",
  async (extension, text, message) => {
    const space = new Workspace({ [`codegen.config.${extension}`]: text });
    expect(await space.codegen("generate")).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
  },
);
