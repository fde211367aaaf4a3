import fc from "fast-check";

/** Text that got out of a string or a comment would put this number in the code. */
export const canary = "31337";

/** Each means something to TypeScript, SQL, YAML, Mermaid, Handlebars or a file system. */
export const pieces = [
  // Strings and comments.
  `"; throw ${canary}; "`,
  `'+${canary}+'`,
  `\${${canary}}`,
  `\`+${canary}+\``,
  `*/ ${canary}; /*`,
  `\nthrow ${canary}`,
  `\u2028${canary}\u2029`,
  "a\r\nb\rc",
  "\\",
  "\\n\\u0041\\'",
  "''",
  '""',
  "@ts-expect-error",
  "prettier-ignore",
  "$&$1$$",
  "\u202egnp\u200b\ufeff",
  "\u0001\u001b\u007f\u0085",
  // Names that JavaScript or the generated code has.
  "__proto__",
  "constructor",
  "toString",
  "then",
  "class",
  "default",
  "Object",
  "undefined",
  "index",
  "runtime",
  "Entity",
  "z",
  // Paths.
  "../x",
  "/abs",
  "..",
  "c:\\x",
  "con",
  "NUL.txt",
  "long".repeat(80),
  // SQL.
  `'); SELECT ${canary}; --`,
  "a.b",
  "x, y)",
  "?:name @p",
  "[a] %_",
  "::text",
  "now()",
  "NULL",
  // YAML.
  "no",
  "007",
  "1.10",
  "~",
  "<<",
  "*a &b !c",
  "k: v # c",
  "- x\n---\n",
  "text?",
  // Mermaid, Markdown and Handlebars.
  "```",
  "%%{init}%%",
  "direction LR",
  "style x:#f;",
  "PK",
  "<b>x</b>&amp;",
  "**_x_**",
  "{{x}}",
  "} ||--o{",
  // Spaces, widths and case.
  " a\tb ",
  " ",
  "日本語",
  "😀𝒳",
  "e\u0301é",
  "İıßǅ",
  "2nd",
  "-1",
];

const anyText = fc.string({ unit: "binary", minLength: 1, maxLength: 4 });

/** No engine stores NUL in a name. */
export const hostileText = fc
  .array(
    fc.oneof(
      { arbitrary: fc.constantFrom(...pieces), weight: 5 },
      { arbitrary: anyText, weight: 1 },
    ),
    {
      minLength: 1,
      maxLength: 3,
    },
  )
  .map((parts) => parts.join("").replaceAll("\0", "0"));
