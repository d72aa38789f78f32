import { execFile } from "node:child_process";
import { chmodSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { expect } from "vitest";
import { findProgram, missingForPython, pythonEnvironment, runCli, scratchFolder } from "../support/index.js";
import type { Block, Page } from "./markdown.js";
import { commandsOf, gaugekitCallOf, programOf, shortened } from "./shell.js";
import { saveFile, stripTypes } from "./typescript.js";

const PROGRAMS = ["gaugekit", "echo", "printf", "cat", "mkdir", "stim", "pymatching"];
const PEERS = ["stim", "pymatching"];
/** One call, with no pipe, redirection or substitution. */
const PLAIN_CALL = /^gaugekit ([^|&;<>$`\n]+)$/;

interface Ending {
  readonly status: unknown;
  readonly stdout: string;
  readonly stderr: string;
}

export interface Setting {
  /** Where the page's examples run. */
  readonly folder: string;
  /** The entry point that `gaugekit` stands for. */
  readonly cli: string;
  /** Also run the lines that start with `npm` or `cd`. */
  readonly building?: boolean;
}

/** Runs the examples of one page in order, as a reader who follows it would. */
export class PageRunner {
  /** What was left out for want of a peer's program. */
  readonly skipped: string[] = [];
  private readonly setting: Setting;
  private readonly path: string;
  private folder: string;

  constructor(setting: Setting) {
    this.setting = setting;
    this.folder = setting.folder;
    const bin = scratchFolder();
    chmodSync(saveFile(join(bin, "gaugekit"), `#!/bin/sh\nexec "${process.execPath}" "${setting.cli}" "$@"\n`), 0o755);
    this.path = bin + delimiter + process.env.PATH;
  }

  async run({ path, blocks }: Page): Promise<void> {
    for (const block of blocks) {
      const where = `${path}:${block.line}`;
      if (block.file) saveFile(join(this.folder, block.file), block.code);
      else if (block.language === "js" || block.language === "ts") await this.runModule(block, where);
      else if (block.language === "python") await this.runPython(block, where);
      else if (block.language === "sh") await this.runCommands(block, where);
    }
  }

  private async runModule({ language, code, line }: Block, where: string): Promise<void> {
    const name = `example-${line}.mjs`;
    saveFile(join(this.folder, name), language === "ts" ? stripTypes(code) : code);
    await this.expectPrints(`"${process.execPath}" ${name}`, code.matchAll(/\/\/ prints: (.*)$/gm), where);
  }

  private async runPython({ code, line }: Block, where: string): Promise<void> {
    const missing = missingForPython();
    if (missing) return void this.skipped.push(missing);
    saveFile(join(this.folder, `example_${line}.py`), code);
    await this.expectPrints(`python3 example_${line}.py`, code.matchAll(/# prints: (.*)$/gm), where);
  }

  private async expectPrints(command: string, promises: Iterable<RegExpMatchArray>, where: string): Promise<void> {
    const printed = (await this.bash(command, where)).split("\n").map((text) => text.trim());
    for (const [, promised] of promises) expect(printed, where).toContain(promised.trim());
  }

  private async runCommands({ code, markers }: Block, where: string): Promise<void> {
    for (const command of commandsOf(code)) {
      const program = programOf(command);
      const missing = PEERS.find((peer) => new RegExp(`(^|\\| *)${peer} `).test(command) && !findProgram(peer));
      if (missing) this.skipped.push(`${missing} is not on PATH`);
      const runnable = PROGRAMS.includes(program) || (this.setting.building && program === "npm");
      if (this.setting.building && program === "cd") this.folder = resolve(this.folder, command.split(/\s+/)[1]);
      else if (this.skipped.length > 0 || !runnable) await this.checkFlags(command, where);
      else if (markers.includes("long") || command.includes("--queue")) await this.rehearse(command, where);
      else await this.bash(command, where, Number(/# exits (\d+)$/.exec(command)?.[1] ?? 0));
    }
  }

  private async rehearse(command: string, where: string): Promise<void> {
    const call = gaugekitCallOf(command);
    if (call?.startsWith("gaugekit simulate ")) await this.bash(shortened(call), where);
    else await this.checkFlags(command, where);
  }

  private async checkFlags(command: string, where: string): Promise<void> {
    const call = gaugekitCallOf(command);
    if (!call) return;
    const help = await this.bash(`${call} --help`, where);
    for (const [flag] of call.matchAll(/(?<= )--[\w-]+(?![\w.-])/g)) {
      expect(help, `${where}: ${call}`).toMatch(new RegExp(`${flag}(?![\\w-])`));
    }
  }

  private async bash(command: string, where: string, exitCode = 0): Promise<string> {
    const [, words] = PLAIN_CALL.exec(command) ?? [];
    const { status, stdout, stderr } = words ? await this.runCall(words) : await this.runShell(command);
    if (status === exitCode) return stdout;
    throw new Error(`${where}: \`${command}\` ended with ${status}, not ${exitCode}.\n${stdout.slice(-2000)}${stderr}`);
  }

  /** The shell still splits and expands the words. */
  private async runCall(words: string): Promise<Ending> {
    const args = (await this.runShell(`printf '%s\\0' ${words}`)).stdout.split("\0").slice(0, -1);
    return runCli(args, { cwd: this.folder, cli: this.setting.cli });
  }

  private runShell(command: string): Promise<Ending> {
    const settings = {
      cwd: this.folder,
      env: { ...pythonEnvironment(), PATH: this.path, FORCE_COLOR: "0" },
      maxBuffer: 2 ** 28,
      timeout: 120_000,
    };
    return new Promise((done) => {
      execFile("bash", ["-o", "pipefail", "-c", command], settings, (error, stdout, stderr) =>
        done({ status: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
      ).stdin?.end();
    });
  }
}
