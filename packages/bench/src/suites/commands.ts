// Whole commands as a user times them, beside PyMatching's. With the argument "tiny" it only tries itself out.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { devNull, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describeModel, LARGE_MODELS, type StimModel, writeStimModel } from "../commands/stim-models.js";
import { median, printTable, secondsOf } from "../measure.js";

const IS_TINY = process.argv[2] === "tiny";
const CLI = fileURLToPath(new URL("bin/gaugekit.js", import.meta.resolve("@gaugekit/cli/package.json")));
const GAUGEKIT = [process.execPath, "--max-old-space-size=2048", CLI];
const SMALL: StimModel = { distance: 3, rounds: 3, shots: 100 };
const LONGEST: StimModel = { distance: 11, rounds: IS_TINY ? 10 : 10_000, shots: 100 };

/** Node cannot ask for a child's peak memory. Python can, and is there wherever Stim is. */
const MEASURE = `
import resource, subprocess, sys, time
start = time.perf_counter()
code = subprocess.call(sys.argv[1:])
peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
print("measured", time.perf_counter() - start, peak, file=sys.stderr)
sys.exit(code)`;

type Files = ReturnType<typeof writeStimModel>;

interface Usage {
  readonly seconds: number;
  readonly megabytes: number;
  /** By the command's own `--time`. */
  readonly decoding: number;
  readonly output: string;
}

function isOnPath(program: string): boolean {
  return spawnSync(program, ["--help"]).error === undefined;
}

/** The run of median time. */
function measure(command: readonly string[], runs: number): Usage {
  const usages = Array.from({ length: IS_TINY ? 1 : runs }, (): Usage => {
    const { status, stdout, stderr } = spawnSync("python3", ["-c", MEASURE, ...command], { encoding: "utf8" });
    const [, seconds, megabytes] = /^measured (\S+) (\S+)/m.exec(stderr)?.map(Number) ?? [];
    if (status !== 0) throw new Error(`${command.join(" ")} failed: ${stderr}`);
    const decoding = Number(/Total decoding time: (\d+)us/.exec(stderr)?.[1]) / 1e6;
    return { seconds, megabytes, decoding, output: stdout.trim() };
  });
  return usages.sort((a, b) => a.seconds - b.seconds)[usages.length >> 1];
}

function loadOnly(program: readonly string[], model: string): Usage {
  return measure([...program, "predict", "--dem", model, "--in", devNull], 3);
}

function countMistakes(program: readonly string[], { model, detectors, observables }: Files): Usage {
  const flags = "count_mistakes --time --in_format b8 --obs_in_format b8".split(" ");
  return measure([...program, ...flags, "--dem", model, "--in", detectors, "--obs_in", observables], 1);
}

function compareStartUp(folder: string, small: Files | undefined): void {
  const [script, model] = [join(folder, "empty.js"), join(folder, "line.dem")];
  writeFileSync(script, "");
  writeFileSync(model, "error(0.1) D0 L0\nerror(0.1) D0 D1\nerror(0.1) D1\n");
  const commands: [string, string[]][] = [
    ["an empty Node process", [script]],
    ["--version", [CLI, "--version"]],
    ["predict, 3 errors, 1 shot over a pipe", [CLI, "predict", "--dem", model, "--in_format", "01"]],
  ];
  if (small)
    commands.push([
      `predict, ${describeModel(SMALL)}`,
      [CLI, "predict", "--dem", small.model, "--in", small.detectors],
    ]);
  // Node reads extra certificates as it starts, which can triple an empty process and so flatter every ratio.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
  // Taking turns spreads any drift of the machine over all the commands.
  const turns = Array.from({ length: IS_TINY ? 1 : 21 }, () =>
    commands.map(([name, args]) =>
      secondsOf(() => {
        const { status, stderr } = spawnSync(process.execPath, args, { input: "10\n", env });
        if (status !== 0) throw new Error(`${name} failed: ${stderr}`);
      }),
    ),
  );
  const times = commands.map((_, at) => median(turns.map((turn) => turn[at])));
  printTable(
    ["start-up", "ms", "over an empty process (target: at most 2)"],
    commands.map(([name], at) => [name, (1000 * times[at]).toFixed(1), (times[at] / times[0]).toFixed(2)]),
  );
}

function compareLargeModels(folder: string, small: Files): void {
  const hasPeer = isOnPath("pymatching");
  if (!hasPeer) console.log("pymatching is not on PATH, so there is nothing to compare with.\n");
  const programs = [GAUGEKIT, ...(hasPeer ? [["pymatching"]] : [])];
  const startUps = programs.map((program) => loadOnly(program, small.model));
  // PyMatching's Python start-up is not its matcher's, so it is taken off both its time and its memory.
  const baselines = [{ seconds: 0, megabytes: measure([process.execPath, "-e", ""], 1).megabytes }, startUps[1]];
  const rows: (string | number)[][] = [];
  const ratios: string[][] = [];
  for (const model of [...(IS_TINY ? [{ distance: 9, rounds: 9, shots: 100 }] : LARGE_MODELS), LONGEST]) {
    const files = writeStimModel(model, folder);
    const [ours, theirs] = programs.slice(0, model === LONGEST ? 1 : 2).map((program, at) => {
      const loading = loadOnly(program, files.model).seconds - startUps[at].seconds;
      const whole = countMistakes(program, files);
      const [seconds, megabytes] = [whole.seconds - baselines[at].seconds, whole.megabytes - baselines[at].megabytes];
      const times = [loading, whole.decoding, seconds].map((time) => time.toFixed(2));
      rows.push([describeModel(model), ["gaugekit", "PyMatching"][at], ...times, Math.round(megabytes), whole.output]);
      return [loading, whole.decoding, seconds, megabytes];
    });
    if (theirs) ratios.push([describeModel(model), ...ours.map((figure, at) => (figure / theirs[at]).toFixed(2))]);
  }
  console.log(
    "count_mistakes on a 2 GB heap. Loading is a run without shots, less the start-up. Our memory is that above",
  );
  console.log("an empty Node process. PyMatching's whole command and memory are without its start-up in Python.\n");
  printTable(["model", "program", "loading, s", "decoding, s", "whole command, s", "peak MB", "mistakes"], rows);
  const header = ["ours over PyMatching's", "loading (target: at most 1)", "decoding", "whole command"];
  if (hasPeer) printTable([...header, "memory (target: at most 1.5)"], ratios);
}

const folder = mkdtempSync(join(tmpdir(), "gaugekit-commands-"));
try {
  const small = isOnPath("stim") && isOnPath("python3") ? writeStimModel(SMALL, folder) : undefined;
  compareStartUp(folder, small);
  if (small) compareLargeModels(folder, small);
  else
    console.log("stim or python3 is not on PATH, so the large models are left out. Run: pip install stim pymatching");
} finally {
  rmSync(folder, { recursive: true });
}
