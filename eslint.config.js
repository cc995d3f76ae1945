import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

/** Each layer may import only the layers after it. */
const layers = [
  "cli",
  "judge",
  "commands",
  "allocate",
  "problems",
  "formats",
  "draw",
  "verify",
  "input",
  "engines",
  "core",
];

export default typescript.config(
  { ignores: ["dist", "generated", "bench/.cache"] },
  js.configs.recommended,
  { files: ["**/*.js", "**/*.cjs"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ["**/*.ts"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  layers
    .slice(1)
    .map((layer, above) => ({
      files: [`src/${layer}/**`],
      rules: {
        "no-restricted-globals": ["error", "process", "Buffer"],
        "no-restricted-imports": [
          "error",
          { patterns: ["node:*", ...layers.slice(0, above + 1).map((name) => `**/${name}/**`)] },
        ],
      },
    })),
);
