import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test } from "vitest";
import { createPluginPackage } from "../index.js";

let folder: string;
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), "plugin-kit-"));
});
afterEach(() => rmSync(folder, { recursive: true }));

test("fills in every placeholder, and links to packages that exist", () => {
  const { family, files } = createPluginPackage("@lab/gaugekit-plugin-compass", folder);
  expect(family).toBe("compass");
  for (const file of files) expect(readFileSync(join(folder, file), "utf8")).not.toMatch(/\{\{|undefined/);
  const { devDependencies } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  expect(existsSync(join(devDependencies["@gaugekit/core"].replace("file:", ""), "dist/index.d.ts"))).toBe(true);
});

test("leaves a folder that is not empty alone", () => {
  writeFileSync(join(folder, "notes.txt"), "mine");
  expect(() => createPluginPackage("compass", folder)).toThrow(/not empty/);
  expect(readdirSync(folder)).toEqual(["notes.txt"]);
  expect(() => createPluginPackage("compass", join(folder, "notes.txt"))).toThrow(/not a folder/);
});

test.each(["", "Compass", "../up", 'a"b', "9lives", "noise", "gaugekit-tscc"])("refuses the name %j", (name) => {
  expect(() => createPluginPackage(name, folder, ["tscc"])).toThrow(expect.objectContaining({ code: "bad-input" }));
  expect(readdirSync(folder)).toEqual([]);
});
