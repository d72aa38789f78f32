#!/usr/bin/env node
// CommonJS, by the package.json beside it: starting Node's loader of ES modules costs as much as a small command.
const { existsSync, statSync } = require("node:fs");
const { BUNDLE, loadBundle } = require("./load-bundle.js");

const BUNDLED_PACKAGES = ["cli", "core", "formats", "matching"];

/** @param {string} path */
const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** In a checkout, `tsc -b` alone leaves the bundle behind the compiled files. */
function isBundleCurrent() {
  if (!existsSync(`${__dirname}/../src`)) return existsSync(BUNDLE);
  const bundledAt = changedAt(BUNDLE);
  return BUNDLED_PACKAGES.every((name) => changedAt(`${__dirname}/../../${name}/tsconfig.tsbuildinfo`) < bundledAt);
}

async function main() {
  const { launch } = isBundleCurrent() ? loadBundle() : await import("../dist/launch.js");
  // Node ends without a word when nothing is left to wait for, and that must not pass for success.
  let isSettled = false;
  process.on("beforeExit", () => {
    if (!isSettled) process.exitCode = 1;
  });
  process.exitCode = await launch(process.argv.slice(2));
  isSettled = true;
}

main();
