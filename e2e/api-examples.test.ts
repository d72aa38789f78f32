/** Type-checks each `@example` of the API reference, which imports nothing and may use the names in CONTEXT. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { typeErrors } from "./examples/typescript.js";
import { ROOT } from "./support/index.js";

const CONTEXT = `
declare const kit: import("@gaugekit/core").Kit;
declare const plugin: import("@gaugekit/core").Plugin;
declare const code: import("@gaugekit/core").Code;
declare const noisyCode: import("@gaugekit/core").NoisyCode;
declare const model: import("@gaugekit/core").DecodingModel;
declare const decoder: import("@gaugekit/core").Decoder;
declare const detectors: import("@gaugekit/core").Bits;
declare const observables: import("@gaugekit/core").Bits;
declare const plugins: import("@gaugekit/core/node").PluginSelection;
declare const predictions: AsyncIterable<import("@gaugekit/formats").ShotRecord>;
declare const tasks: import("@gaugekit/simulate").StudyTask[];
declare const results: import("@gaugekit/simulate").TaskResult[];
declare const text: string;
declare const use: (value: unknown) => void;
declare const { createReadStream, createWriteStream }: typeof import("node:fs");
declare const { pipeline }: typeof import("node:stream/promises");
`;

const folder = join(ROOT, "docs/api");
const reference = readdirSync(folder)
  .map((name) => readFileSync(join(folder, name), "utf8"))
  .join("\n");

/** Declares every exported function, class and constant as a global. */
function exportsAsGlobals() {
  return reference.split(/^## /m).flatMap((part) => {
    const specifier = /^.*`(@gaugekit\/.*)`/.exec(part)?.[1];
    const names = specifier ? Array.from(part.matchAll(/^(?:function|class|const) (\w+)/gm), ([, name]) => name) : [];
    return names.map((name) => `declare const ${name}: typeof import("${specifier}").${name};`);
  });
}

test("the examples of the API reference type-check", () => {
  const examples = Array.from(reference.matchAll(/@example\n([\s\S]*?)\*\/\n\s*(.*)/g), ([, body, next], at) => [
    `${at}-${/(\w+)[(<:]|class (\w+)/.exec(next)?.slice(1).join("")}.ts`,
    body.replace(/^ *\* ?/gm, ""),
  ]);
  expect(examples.length).toBeGreaterThan(40);
  const globals = [...new Set(exportsAsGlobals()), CONTEXT].join("\n").replaceAll("declare ", "");
  const sources = { "globals.ts": `declare global {\n${globals}\n}`, ...Object.fromEntries(examples) };
  expect(typeErrors(sources)).toEqual([]);
});
