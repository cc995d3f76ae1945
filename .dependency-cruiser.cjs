/** Each layer may import only the layers after it. */
const LAYERS = [
  "cli",
  "entries",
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

const CHECKERS = "^src/(verify/|allocate/check/|problems/.*/check[^/]*$)";
/** All that a checker may run, directly or not: other checkers, constants, errors and the names of fields. */
const FOR_CHECKERS = [
  CHECKERS,
  "^src/core/(errors|graph|groups|keys|limits|report|shape|slab|words)\\.ts$",
  "/(shape|graph/edges)\\.ts$",
  "/boards/board\\.ts$",
];

module.exports = {
  forbidden: [
    { name: "no-cycles", from: {}, to: { circular: true } },
    ...LAYERS.slice(1).map((layer, above) => ({
      name: `${layer}-imports-downwards`,
      from: { path: `^src/${layer}/` },
      to: { path: `^(web|src/(${LAYERS.slice(0, above + 1).join("|")}))/` },
    })),
    { name: "only-cli-touches-node", from: { pathNot: "^src/cli/" }, to: { dependencyTypes: ["core"] } },
    { name: "checkers-stand-alone", from: { path: CHECKERS }, to: { reachable: true, pathNot: FOR_CHECKERS } },
    {
      name: "solvers-use-no-checker",
      from: {
        path: "^src/(problems|allocate)/",
        pathNot: [CHECKERS, "/(problem|definition)\\.ts$", "^src/allocate/intake/read\\.ts$"],
      },
      to: { path: CHECKERS },
    },
    {
      name: "main-entry-needs-nothing",
      from: { path: "^src/entries/index\\.ts$" },
      to: { reachable: true, path: "node_modules|^src/commands/" },
    },
  ].map((rule) => ({ severity: "error", ...rule })),
  // Imports of types alone leave no code behind, and do not count.
  // The cruiser reads every generic arrow function as JSX, and so finds an import that is not there.
  options: {
    exclude: "preact/jsx-runtime",
    tsConfig: { fileName: "tsconfig.json" },
    doNotFollow: { path: "node_modules" },
  },
};
