import { createRequire } from "node:module";
import { dirname } from "node:path";
import { CORE_RANGE } from "@gaugekit/core";

/** A link to the copy that is running. Unlike a version, it resolves whether or not a registry has that copy. */
function linkTo(name: string): string {
  return `file:${dirname(createRequire(import.meta.url).resolve(`${name}/package.json`))}`;
}

export function packageJsonFor(name: string): string {
  const manifest = {
    name,
    version: "0.1.0",
    description: "A gaugekit plugin",
    keywords: ["gaugekit-plugin"],
    type: "module",
    engines: { node: ">=20" },
    exports: { ".": { types: "./dist/index.d.ts", default: "./dist/index.js" } },
    files: ["dist"],
    scripts: {
      prebuild: `node -e "process.exit(fs.existsSync('node_modules') ? 0 : 1)" || npm install`,
      build: "tsc",
      prepare: "tsc",
      test: "npm run build && node --test",
    },
    // The plugin takes the core from its host at run time, and needs the package only for types.
    peerDependencies: { "@gaugekit/core": CORE_RANGE },
    peerDependenciesMeta: { "@gaugekit/core": { optional: true } },
    devDependencies: {
      "@gaugekit/core": linkTo("@gaugekit/core"),
      "@gaugekit/plugin-kit": linkTo("@gaugekit/plugin-kit"),
      typescript: "~6.0.0",
    },
  };
  return `${JSON.stringify(manifest, undefined, 2)}\n`;
}
