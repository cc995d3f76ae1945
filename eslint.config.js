import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

const IN_A_STATEMENT = [
  "ExpressionStatement",
  "ForStatement",
  "ForStatement > SequenceExpression",
  "ArrowFunctionExpression",
];

const MAP_OF_A_LIST =
  "CallExpression[callee.property.name='map']:matches([callee.object.elements.length>1], [callee.object.expression.elements.length>1])";

/** Values that are matched up by position: `const [a, b] = [p, q]` and `[a, b] = [p, q].map(f)`. */
const ONE_FACT = {
  selector: [
    "VariableDeclarator[id.type='ArrayPattern'] > ArrayExpression.init",
    `VariableDeclarator[id.type='ArrayPattern'] > ${MAP_OF_A_LIST}`,
    `AssignmentExpression[left.type='ArrayPattern'] > ${MAP_OF_A_LIST}`,
  ].join(", "),
  message: "Give each value a declaration of its own.",
};

const ONE_EXPECTATION = {
  selector:
    "CallExpression[callee.object.callee.name='expect'][callee.property.name=/^to(Equal|StrictEqual|MatchObject)$/] CallExpression[callee.name='expect'] > ArrayExpression:first-child[elements.length>1]",
  message: "Give each value an expectation of its own, so that a failure says which.",
};

/** Allows `[a, b] = [p, q]` only as a swap. */
const onlySwaps = {
  create(context) {
    const sorted = ({ elements }) => String(elements.map((element) => context.sourceCode.getText(element)).sort());
    return {
      "AssignmentExpression[left.type='ArrayPattern'][right.type='ArrayExpression']"(node) {
        if (sorted(node.left) !== sorted(node.right))
          context.report({ node, message: "Give each value an assignment of its own." });
      },
    };
  },
};

export default typescript.config(
  { ignores: ["dist", "generated", "bench/.cache"] },
  js.configs.recommended,
  {
    ignores: ["test/judge/wrong/**"],
    plugins: { local: { rules: { "only-swaps": onlySwaps } } },
    rules: { "local/only-swaps": "error", "no-restricted-syntax": ["error", ONE_FACT, ONE_EXPECTATION] },
  },
  { files: ["**/*.{js,mjs}", "**/*.cjs"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ["**/*.{ts,tsx}"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "no-nested-ternary": "error",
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
