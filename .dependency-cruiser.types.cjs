// The layers and the ban on cycles also hold for imports of types alone.
const { forbidden, options } = require("./.dependency-cruiser.cjs");

module.exports = {
  forbidden: forbidden.filter(({ name }) => /cycles|downwards/.test(name)),
  options: { ...options, tsPreCompilationDeps: true },
};
