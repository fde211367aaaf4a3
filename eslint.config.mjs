import { join, relative, sep } from "node:path";
import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import ts from "typescript-eslint";

// Data flows one way: a folder imports only from the folders listed for it. `types` may be
// imported as types alone, and a longer path allows one file or folder.
const base = ["support/", "schema/"];
const layers = {
  support: { values: [] },
  schema: { values: ["support/"] },
  validation: { values: base, types: ["model/"] },
  yaml: { values: [...base, "validation/"] },
  config: { values: [...base, "validation/", "yaml/"], types: ["model/", "targets/target"] },
  dialects: { values: base },
  ddl: { values: [...base, "dialects/"] },
  sources: {
    values: [...base, "validation/", "yaml/", "dialects/", "ddl/"],
    types: ["config/", "model/"],
  },
  model: { values: [...base, "dialects/"] },
  emit: { values: [...base, "model/naming/identifiers"], types: ["model/"] },
  mapping: { values: [...base, "dialects/", "model/", "emit/"], types: ["config/"] },
  targets: {
    values: [...base, "dialects/", "ddl/", "sources/yaml/", "model/", "emit/", "mapping/"],
    types: ["config/"],
  },
  output: { values: ["support/"], types: ["emit/"] },
  pipeline: { values: [...base, "config/", "sources/", "model/", "targets/", "emit/", "output/"] },
  cli: {
    values: [...base, "index", "config/", "pipeline/", "emit/literals"],
    types: ["model/", "output/"],
  },
};

const source = join(import.meta.dirname, "src");

// A rule of our own, because `no-restricted-imports` neither resolves paths nor sees `import()`.
const importDirection = {
  create(context) {
    const [layer, target] = relative(source, context.filename).split(sep);
    const { values = [], types = [] } = layers[layer] ?? {};
    // One target never imports another.
    const isInTarget = layer === "targets" && !target.endsWith(".ts");
    const own = isInTarget ? [`targets/${target}/`, "targets/target"] : [`${layer}/`];
    const check = (node) => {
      if (!node.source?.value?.startsWith(".")) return;
      const path = relative(source, join(context.filename, "..", node.source.value));
      const isType =
        node.type === "TSImportType" || (node.importKind ?? node.exportKind) === "type";
      const allowed = [...own, ...values, ...(isType ? types : [])];
      if (allowed.some((start) => `${path.replaceAll(sep, "/")}/`.startsWith(start))) return;
      context.report({ node, message: `${layer}/ may import from: ${allowed.join(", ")}` });
    };
    return {
      "ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration": check,
      TSImportType: check,
    };
  },
};

const dialectName = "/^(postgres|mysql|sqlite|mssql|oracle)$/";
const comparedName = {
  selector: `Literal[value=${dialectName}], TemplateLiteral[expressions.length=0] > [value.raw=${dialectName}]`,
  message: "Ask the dialect for a fact, or the profile. Only quirks/ may compare a dialect's name.",
};
const keyedTable = {
  selector: `Property[key.name=${dialectName}]`,
  message: "A table keyed by dialect belongs in the target's profile.",
};

export default defineConfig(
  { ignores: ["dist", "examples/output", "**/.work", "**/node_modules"] },
  js.configs.recommended,
  ts.configs.recommended,
  { rules: { "@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true }] } },
  {
    files: ["src/**/*.ts", "templates/**/*.ts"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/consistent-type-imports": ["error", { disallowTypeAnnotations: false }],
      eqeqeq: ["error", "always", { null: "ignore" }],
    },
  },
  {
    files: ["src/**/*.ts"],
    ignores: ["src/cli/**"],
    rules: {
      "no-console": "error",
      "no-restricted-properties": [
        "error",
        ...["exit", "stdout", "stderr"].map((property) => ({ object: "process", property })),
        { property: "localeCompare", message: "Output must not depend on the locale." },
      ],
    },
  },
  {
    files: ["src/*/**"],
    plugins: { project: { rules: { "import-direction": importDirection } } },
    rules: { "project/import-direction": "error" },
  },
  {
    files: ["src/{mapping,targets}/**"],
    ignores: ["**/quirks/**"],
    rules: { "no-restricted-syntax": ["error", comparedName, keyedTable] },
  },
  {
    files: ["src/targets/*/profile.ts", "src/targets/*/profile/**"],
    rules: { "no-restricted-syntax": ["error", comparedName] },
  },
  {
    files: ["test/**", "**/*.{js,mjs,cjs}"],
    rules: {
      "no-undef": "off",
      "@typescript-eslint/no-explicit-any": "off",
      "@typescript-eslint/no-require-imports": "off",
    },
  },
);
