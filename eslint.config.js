import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

const IN_A_STATEMENT = [
  "ExpressionStatement",
  "ForStatement",
  "ForStatement > SequenceExpression",
  "ArrowFunctionExpression",
];

const ONE_FACT = {
  selector: "VariableDeclarator[id.type='ArrayPattern'] > ArrayExpression.init:not(:has(> SpreadElement))",
  message: "Give each value a declaration of its own.",
};

export default typescript.config(
  { ignores: ["dist", "generated", "bench/.cache"] },
  js.configs.recommended,
  { files: ["**/*.{js,mjs}", "**/*.cjs"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ["**/*.{ts,tsx}"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "no-nested-ternary": "error",
      "no-restricted-syntax": ["error", ONE_FACT],
    },
  },
  {
    files: ["src/**/*.ts", "web/**/*.{ts,tsx}"],
    rules: {
      "no-multi-assign": "error",
      "no-sequences": ["error", { allowInParentheses: false }],
      "no-restricted-syntax": [
        "error",
        ONE_FACT,
        {
          selector: `AssignmentExpression${IN_A_STATEMENT.map((parent) => `:not(${parent} > AssignmentExpression)`).join("")}`,
          message: "Give an assignment a statement of its own.",
        },
      ],
    },
  },
  { files: ["src/**"], ignores: ["src/cli/**"], rules: { "no-restricted-globals": ["error", "process", "Buffer"] } },
);
