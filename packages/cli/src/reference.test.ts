import { readdirSync, readFileSync } from "node:fs";
import { Command } from "commander";
import { expect, test } from "vitest";
import { createContext } from "./context.js";

const reference = readFileSync(new URL("../../../docs/cli.md", import.meta.url), "utf8");
const flagsOf = (command) => [...command.options.map(({ long }) => long), ...command.commands.flatMap(flagsOf)];

test.each(readdirSync(new URL("./commands/", import.meta.url)))("docs/cli.md has every flag of %s", async (file) => {
  const name = file.replace(/\.ts$/, "");
  const program = new Command();
  (await import(`./commands/${name}.ts`)).register(program, createContext(program));
  expect(reference).toContain(`\`${name}`);
  expect(flagsOf(program).filter((flag) => !new RegExp(`${flag}[ \`]`).test(reference))).toEqual([]);
});
