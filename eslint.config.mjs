import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import ts from "typescript-eslint";

// Data flows one way: a folder imports only from the folders listed for it.
const layers = {
  support: [],
  schema: ["support"],
  dialects: ["support", "schema"],
  model: ["support", "schema", "dialects"],
  validation: ["support", "schema", "model"],
  yaml: ["support", "schema", "dialects", "model", "validation"],
  emit: ["support", "schema", "model"],
  targets: ["support", "schema", "dialects", "model", "emit", "yaml"],
  output: ["support", "emit"],
  sources: ["support", "schema", "dialects", "model", "yaml"],
};
const folders = [...Object.keys(layers), "config", "cache", "cli"];

const importDirection = Object.entries(layers).map(([layer, allowed]) => {
  const forbidden = folders.filter((folder) => folder !== layer && !allowed.includes(folder));
  const regex = `^(\\.\\./)+((${forbidden.join("|")})/|(generate|index)$)`;
  const message = `${layer}/ may import from: ${allowed.join(", ") || "no other folder"}.`;
  return {
    files: [`src/${layer}/**`],
    rules: { "no-restricted-imports": ["error", { patterns: [{ regex, message }] }] },
  };
});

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
  ...importDirection,
  {
    files: ["test/**", "**/*.{js,mjs,cjs}"],
    rules: {
      "no-undef": "off",
      "@typescript-eslint/no-explicit-any": "off",
      "@typescript-eslint/no-require-imports": "off",
    },
  },
);
