import { basename, extname } from "node:path";
import {
  type Code,
  type CodeRequest,
  type CodeSpec,
  InputError,
  type Kit,
  type Options,
  parseJson,
  type Section,
} from "@gaugekit/core";
import { readTextFile } from "@gaugekit/core/node";
import type { MatrixFile } from "@gaugekit/formats";
import { type Command, Option } from "commander";
import { locating } from "../failure.js";
import { collect, oneOf, parseSizes, requireDistinct } from "./values.js";

export interface CodeFlags {
  readonly lattice?: string;
  readonly size?: number[];
  readonly latticeFile?: string;
  /** A list in a command that sweeps. */
  readonly codeFile?: string | readonly string[];
  readonly gaugeX?: string;
  readonly gaugeZ?: string;
  readonly gaugeMatrix?: string;
  readonly alistOrder?: MatrixFile["alistOrder"];
  readonly transform?: string[];
}

/** The lattice and the family whose options come from `--lattice-file` and `--code-file`, not from flags. */
export const FILE_OWNERS: { readonly [Of in Section]?: string } = { lattices: "faces", families: "custom" };

export function addCodeFlags(command: Command, sweep: boolean): void {
  const codeFile = new Option(
    "--code-file <FILE>",
    `for the family custom: JSON with at least the gauge generators${sweep ? "; may be repeated" : ""}`,
  );
  command
    .argument("<family>", "a family of codes, as gaugekit list shows them")
    .option("--lattice <NAME>", "a named lattice (default: the family's own)")
    .option("--size <L>", sweep ? "sizes, such as 4,8,16 or 4:16:4" : "the size of the lattice", parseSizes)
    .option("--lattice-file <FILE>", "a surface of your own, as JSON faces or an OFF or OBJ mesh")
    .option("--transform <NAME>", "dual, medial or colex; repeat it to apply several in order", collect)
    .addOption(sweep ? codeFile.argParser(collect) : codeFile)
    .option("--gauge-x <FILE>", "for the family custom: a binary matrix whose rows are the X generators")
    .option("--gauge-z <FILE>", "with --gauge-x: the matrix of the Z generators")
    .option("--gauge-matrix <FILE>", "for the family custom: one binary matrix, with the X columns and then the Z")
    .option("--alist-order <ORDER>", "columns or rows: which an alist file lists first", oneOf(["columns", "rows"]));
}

function readCodeFile(path: string): Options {
  const text = readTextFile(path);
  const isMatrix =
    /^\s*(?:[%\d]|"\d|sep=|\[\s*\[)/.test(text.replace(/^#.*/gm, "")) || /\.(mtx|alist|csv)$/i.test(path);
  if (isMatrix) {
    throw new InputError(
      `${path} holds a matrix, but --code-file takes a JSON object with the key "gauge". Give a matrix with --gauge-matrix, or two with --gauge-x and --gauge-z.`,
    );
  }
  const value = parseJson(text, path);
  if (typeof value === "object" && value !== null && !Array.isArray(value)) return value as Options;
  throw new InputError(`${path} must hold a JSON object with the key "gauge", as gaugekit export writes it.`);
}

/** The code of the matrix flags, named after their files. A matrix cannot hold a size, so `--size` gives it. */
async function readMatrices({
  gaugeX,
  gaugeZ,
  gaugeMatrix,
  alistOrder,
  size,
}: CodeFlags): Promise<Options | undefined> {
  const paths = [gaugeX, gaugeZ, gaugeMatrix].filter((path) => path !== undefined);
  if (paths.length === 0) return undefined;
  if (size && size.length > 1) throw new InputError("A matrix is one code, so --size takes one value with it.");
  const [first, second] = paths.map((fileName): MatrixFile => {
    const text = readTextFile(fileName);
    if (/^\s*\{/.test(text)) throw new InputError(`${fileName} holds JSON, not a matrix. Give it with --code-file.`);
    return { text, fileName, alistOrder };
  });
  const { codeFromMatrices } = await import("@gaugekit/formats/internal/matrices/code-from-matrices");
  const code = codeFromMatrices(second ? { x: first, z: second } : { symplectic: first });
  return { ...code, name: paths.map((path) => basename(path, extname(path))).join("+"), size: size?.[0] };
}

function checkCustomFlags(family: string, { codeFile, gaugeX, gaugeZ, gaugeMatrix, alistOrder }: CodeFlags): void {
  if ((gaugeX === undefined) !== (gaugeZ === undefined)) {
    throw new InputError("--gauge-x and --gauge-z go together. For one matrix of both, use --gauge-matrix.");
  }
  const sources = { "--code-file": codeFile, "--gauge-x": gaugeX, "--gauge-matrix": gaugeMatrix };
  const [flag, rival] = Object.entries(sources).flatMap(([name, path]) => (path === undefined ? [] : name));
  const isCustom = family === FILE_OWNERS.families;
  if (isCustom && !flag) {
    throw new InputError(
      `The family ${family} needs --code-file FILE, --gauge-matrix FILE, or --gauge-x FILE and --gauge-z FILE.`,
    );
  }
  if (!isCustom && flag) throw new InputError(`${flag} is for the family ${FILE_OWNERS.families}, not for ${family}.`);
  if (rival) throw new InputError(`${flag} and ${rival} each give the whole code. Drop one of them.`);
  if (alistOrder && (gaugeX ?? gaugeMatrix) === undefined) {
    throw new InputError("--alist-order is for the files of --gauge-x, --gauge-z and --gauge-matrix.");
  }
}

function checkLatticeFlags({ lattice, size, latticeFile }: CodeFlags): void {
  if (latticeFile !== undefined && (lattice !== undefined || size !== undefined)) {
    const flag = lattice === undefined ? "--size" : "--lattice";
    throw new InputError(`--lattice-file gives the whole lattice, so it cannot go with ${flag}. Drop one of them.`);
  }
  if (lattice === FILE_OWNERS.lattices) throw new InputError(`For the lattice ${lattice}, use --lattice-file FILE.`);
}

function codeFilesOf({ codeFile = [] }: CodeFlags): readonly string[] {
  return typeof codeFile === "string" ? [codeFile] : codeFile;
}

/** The files that the flags name, each under its flag. */
export function codeInputsOf(flags: CodeFlags): Record<string, string | undefined> {
  const numbered = codeFilesOf(flags).map((path, at) => [
    at === 0 ? "--code-file" : `--code-file number ${at + 1}`,
    path,
  ]);
  return {
    ...Object.fromEntries(numbered),
    "--lattice-file": flags.latticeFile,
    "--gauge-x": flags.gaugeX,
    "--gauge-z": flags.gaugeZ,
    "--gauge-matrix": flags.gaugeMatrix,
  };
}

/** The code that the flags ask for, but for its size and the options that plugins' flags give. */
export async function readCodeRequest(family: string, flags: CodeFlags): Promise<CodeSpec> {
  checkCustomFlags(family, flags);
  checkLatticeFlags(flags);
  const { latticeFile } = flags;
  const [codeFile] = codeFilesOf(flags);
  const options = codeFile === undefined ? await readMatrices(flags) : readCodeFile(codeFile);
  const request = { family, lattice: flags.lattice, transforms: flags.transform, options };
  if (latticeFile === undefined) return request;
  const { parseLatticeFile } = await import("@gaugekit/lattices");
  const latticeOptions = { ...parseLatticeFile(readTextFile(latticeFile), latticeFile) };
  return { ...request, lattice: FILE_OWNERS.lattices, latticeOptions };
}

/** One request for each `--code-file`, or else the one of `readCodeRequest`. */
export async function readCodeRequests(family: string, flags: CodeFlags): Promise<CodeSpec[]> {
  const files = codeFilesOf(flags);
  requireDistinct(files, "--code-file");
  const requests = [await readCodeRequest(family, flags)];
  for (const codeFile of files.slice(1)) requests.push(await readCodeRequest(family, { ...flags, codeFile }));
  return requests;
}

/** The same kit, but its complaints about one of the `requests` name the code file that it came from. */
export function namingCodeFiles(kit: Kit, requests: readonly CodeSpec[], flags: CodeFlags): Kit {
  const files = codeFilesOf(flags);
  function naming<Result>(request: CodeRequest | undefined, work: () => Result): Result {
    // A spec has a copy of the options, but the very list of generators that was read.
    const file = files[requests.findIndex(({ options }) => options?.gauge === request?.options?.gauge)];
    return file === undefined ? work() : locating(() => file, work);
  }
  return {
    ...kit,
    codeSpec: (family: string, request?: CodeRequest): CodeSpec => naming(request, () => kit.codeSpec(family, request)),
    code: (family: string, request?: CodeRequest): Code => naming(request, () => kit.code(family, request)),
  };
}
