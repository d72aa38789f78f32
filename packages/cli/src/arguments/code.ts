import {
  type Code,
  type CodeRequest,
  type CodeSpec,
  InputError,
  type Kit,
  type Options,
  type Section,
} from "@gaugekit/core";
import { readJsonFile, readTextFile } from "@gaugekit/core/node";
import type { Command } from "commander";
import { locating } from "../failure.js";
import { collect, parseSizes } from "./values.js";

export interface CodeFlags {
  readonly lattice?: string;
  readonly size?: number[];
  readonly latticeFile?: string;
  readonly codeFile?: string;
  readonly transform?: string[];
}

/** The lattice and the family whose options come from `--lattice-file` and `--code-file`, not from flags. */
export const FILE_OWNERS: { readonly [Of in Section]?: string } = { lattices: "faces", families: "custom" };

export function addCodeFlags(command: Command, sweep: boolean): void {
  command
    .argument("<family>", "a family of codes, as gaugekit list shows them")
    .option("--lattice <NAME>", "a named lattice (default: the family's own)")
    .option("--size <L>", sweep ? "sizes, such as 4,8,16 or 4:16:4" : "the size of the lattice", parseSizes)
    .option("--lattice-file <FILE>", "a surface of your own, as JSON faces or an OFF mesh")
    .option("--transform <NAME>", "dual, medial or colex; repeat it to apply several in order", collect)
    .option("--code-file <FILE>", "for the family custom: JSON with at least the gauge generators");
}

function readCodeFile(path: string): Options {
  const value = readJsonFile(path);
  if (typeof value === "object" && value !== null && !Array.isArray(value)) return value as Options;
  throw new InputError(`${path} must hold a JSON object with the key "gauge", as gaugekit export writes it.`);
}

function checkFileFlags(family: string, { lattice, size, latticeFile, codeFile }: CodeFlags): void {
  const isCustom = family === FILE_OWNERS.families;
  if (isCustom && codeFile === undefined) throw new InputError(`The family ${family} needs --code-file FILE.`);
  if (!isCustom && codeFile !== undefined) {
    throw new InputError(`--code-file is for the family ${FILE_OWNERS.families}, not for ${family}.`);
  }
  if (latticeFile !== undefined && (lattice !== undefined || size !== undefined)) {
    const flag = lattice === undefined ? "--size" : "--lattice";
    throw new InputError(`--lattice-file gives the whole lattice, so it cannot go with ${flag}. Drop one of them.`);
  }
  if (lattice === FILE_OWNERS.lattices) throw new InputError(`For the lattice ${lattice}, use --lattice-file FILE.`);
}

/** The code that the flags ask for, but for its size and the options that plugins' flags give. */
export async function readCodeRequest(family: string, flags: CodeFlags): Promise<CodeSpec> {
  checkFileFlags(family, flags);
  const { latticeFile, codeFile } = flags;
  const options = codeFile === undefined ? undefined : readCodeFile(codeFile);
  const request = { family, lattice: flags.lattice, transforms: flags.transform, options };
  if (latticeFile === undefined) return request;
  const { parseLatticeFile } = await import("@gaugekit/lattices");
  const latticeOptions = { ...parseLatticeFile(readTextFile(latticeFile), latticeFile) };
  return { ...request, lattice: FILE_OWNERS.lattices, latticeOptions };
}

/** The same kit, but its complaints about a code name the file that the code came from. */
export function namingCodeFile(kit: Kit, file: string): Kit {
  const place = (): string => file;
  return {
    ...kit,
    codeSpec: (family: string, request?: CodeRequest): CodeSpec => locating(place, () => kit.codeSpec(family, request)),
    code: (family: string, request?: CodeRequest): Code => locating(place, () => kit.code(family, request)),
  };
}
