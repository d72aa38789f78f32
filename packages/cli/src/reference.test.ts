import { readdirSync, readFileSync } from "node:fs";
import { Command } from "commander";
import { expect, test } from "vitest";
import { createContext } from "./context.js";

const docs = new URL("../../../docs/", import.meta.url);
const pages = ["cli.md", ...readdirSync(new URL("cli/", docs)).map((page) => `cli/${page}`)];
const reference = pages.map((page) => readFileSync(new URL(page, docs), "utf8")).join("\n");
const flagsOf = (command) => [...command.options.map(({ long }) => long), ...command.commands.flatMap(flagsOf)];

test.each(readdirSync(new URL("./commands/", import.meta.url)))("the reference has every flag of %s", async (file) => {
  const name = file.replace(/\.ts$/, "");
  const program = new Command();
  (await import(`./commands/${name}.ts`)).register(program, createContext(program));
  expect(reference).toContain(`\`${name}`);
  expect(flagsOf(program).filter((flag) => !new RegExp(`${flag}[ \`]`).test(reference))).toEqual([]);
});
