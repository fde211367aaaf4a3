// The one-pass parser may give up on a text, but what it reads it must read as the library does.
import fc from "fast-check";
import { stringify } from "yaml";
import { parseAny } from "../../src/yaml/parse-any";
import { parseUsual } from "../../src/yaml/parse-usual";
import { TreeBuilder } from "../../src/yaml/tree-builder";
import { awkwardText, examples, mutationsOf, runs } from "../helpers/yaml-arbitraries";

function outcome(parse: typeof parseUsual, text: string) {
  const builder = new TreeBuilder("s.yaml", { text, restore: (scalar) => scalar });
  try {
    const documents = parse(builder);
    if (!documents) return undefined;
    if (builder.problems.length > 0) return "refused";
    return JSON.stringify(documents, (_, value) => {
      if (typeof value === "bigint") return String(value);
      return value instanceof Map ? { entries: [...value] } : value;
    });
  } catch (error) {
    if ((error as Error).name !== "CodegenError") throw error;
    return "refused";
  }
}

function expectAgreement(text: string) {
  const fast = outcome(parseUsual, text);
  if (fast !== undefined) expect(fast).toBe(outcome(parseAny, text));
}

const everyForm = `# comment
---
plain: one
  two

  three # comment
'single': 'it''s
  folded'
"double": "a\\tb \\
  c"
literal: |
  x
    y

folded: >-
  x
  y
empty:
list:
- a
-
- - b
  - c
- k: v
  l: &flow [1, "2", {a: b, c, "d":e}, ]
base: &base
  a: 1
merged: { <<: *base, b: *flow }
wide: {
  a: b,   # comment
  c: [d
    e]
  }
---
{
\t"json": [1.0, null, true]
}
`;

test.each([everyForm, ...Object.values(examples)])("reads usual text itself (%#)", (text) => {
  expect(outcome(parseUsual, text)).toBe(outcome(parseAny, text));
  expect(outcome(parseUsual, text)).not.toBe("refused");
});

test("agrees on mutated text", () => {
  fc.assert(fc.property(mutationsOf(everyForm), expectAgreement), runs(3000));
});

test("agrees on any run of YAML's tokens", () => {
  const tokens = [
    ..."ab-:#,[]{}'\"|>?\\\t",
    ...["\n", " ", "\n  ", "\n ", ": ", "- "].flatMap((t) => [t, t]),
  ];
  const token = fc.constantFrom(...tokens, "k: ", "&x ", "*x", "---", "...", "<<: ", "|-\n  ");
  const text = fc.array(token, { maxLength: 14, size: "max" }).map((parts) => parts.join(""));
  fc.assert(fc.property(text, expectAgreement), runs(10_000));
});

test("agrees on what the library writes", () => {
  const { data } = fc.letrec((tie) => ({
    data: fc.oneof(
      { maxDepth: 3 },
      awkwardText,
      fc.array(tie("data"), { maxLength: 3 }),
      fc.dictionary(awkwardText, tie("data"), { maxKeys: 3 }),
    ),
  }));
  const style = fc.record({
    lineWidth: fc.constantFrom(20, 80),
    minContentWidth: fc.constant(0),
    indentSeq: fc.boolean(),
    collectionStyle: fc.constantFrom("block", "flow"),
    defaultStringType: fc.constantFrom("PLAIN", "QUOTE_SINGLE", "QUOTE_DOUBLE", "BLOCK_FOLDED"),
  });
  fc.assert(
    fc.property(data, style, (value, options) => expectAgreement(stringify({ value }, options))),
    runs(1000),
  );
});
