// Runs the bundle that scripts/bundle.js makes, from V8's stored bytecode: parsing it costs half as much as starting
// Node. V8 ignores bytecode from another version or other flags, and then parses as usual.
const { existsSync, readFileSync } = require("node:fs");
const { Script } = require("node:vm");

const BUNDLE = `${__dirname}/../dist/launch.cjs`;
const BYTECODE = `${__dirname}/../dist/launch.bytecode`;

/** A script cannot use `import()` itself. @param {string} name A module of Node, or a path from dist. */
const importModule = (name) => import(name.startsWith(".") ? `../dist/${name}` : name);

function loadBundle() {
  const source = `(function (exports, require, importModule) {${readFileSync(BUNDLE, "utf8")}\n})`;
  const cachedData = existsSync(BYTECODE) ? readFileSync(BYTECODE) : undefined;
  const script = new Script(source, { filename: BUNDLE, cachedData });
  const exported = {};
  script.runInThisContext()(exported, require, importModule);
  return { script, launch: exported.launch };
}

module.exports = { BUNDLE, BYTECODE, loadBundle };
