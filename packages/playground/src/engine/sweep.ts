import { type Code, checkProbability, InputError, isGaugekitError, LimitError, messageOf } from "@gaugekit/core";
import { plotResults } from "@gaugekit/draw";
import { addCounts, createSimulator, NO_COUNTS, type Simulator, type TaskResult } from "@gaugekit/simulate/portable";
import { optionTexts, type Settings } from "../state/settings.js";
import type { SweepProgress } from "./messages.js";
import { readList, readNumber, type Workbench } from "./workbench.js";

const POINTS = 8;
const MOST_SIZES = 4;
const MOST_SHOTS = 100_000;
const BATCH = { shots: 256, seconds: 0.05 };
const REPORT_EVERY_MS = 250;

interface Task {
  readonly simulator: Simulator;
  result: TaskResult;
}

function readShots(text: string): number {
  const shots = readNumber(text, "The number of shots");
  if (Number.isInteger(shots) && shots >= 1 && shots <= MOST_SHOTS) return shots;
  throw new InputError(
    `The page takes from 1 to ${MOST_SHOTS} shots a point, not ${shots}. For more, use gaugekit simulate.`,
  );
}

function readRates({ upTo, p }: Settings): number[] {
  const highest = upTo === "" ? Math.min(1, 2 * readNumber(p, "p")) : readNumber(upTo, "The highest p");
  checkProbability(highest, "The highest p");
  if (highest === 0) throw new InputError("The highest p must be above 0.");
  return Array.from({ length: POINTS }, (_, at) => Number(((highest * (at + 1)) / POINTS).toPrecision(12)));
}

/** The sizes that were asked for, or else the page's code and the first larger one of about twice its size. */
function codesOf(bench: Workbench, settings: Settings): Code[] {
  const sizes = [...new Set(readList(settings.sizes).map((size) => readNumber(size, "A size")))];
  if (sizes.length > MOST_SIZES) throw new LimitError(`The page sweeps at most ${MOST_SIZES} sizes.`);
  if (sizes.length > 0) return sizes.map((size) => bench.build({ ...bench.codeSpec(settings), size }));
  const code = bench.code(settings);
  const { size } = code.spec;
  const larger =
    size &&
    (bench.tryToBuild({ ...code.spec, size: 2 * size }) ?? bench.tryToBuild({ ...code.spec, size: 2 * size + 1 }));
  return larger ? [code, larger] : [code];
}

/** The transform and options, cut short, so that a plot still says what it shows when the settings have moved on. */
function remarks(settings: Settings): Record<string, string> {
  const options = (["family", "lattice", "noise"] as const).flatMap((owner) => optionTexts(settings, owner));
  const given = [["transform", settings.transform], ...options].filter(([, text]) => text !== "");
  return Object.fromEntries(given.map(([name, text]) => [name, text.length > 24 ? `${text.slice(0, 24)}…` : text]));
}

/** Every point of the sweep, each compiled when it is first asked for. */
function* tasksOf(
  bench: Workbench,
  settings: Settings,
  codes: Code[],
  rates: number[],
  refusals: Set<string>,
): Generator<Task> {
  for (const code of codes) {
    for (const p of rates) {
      const noisyCode = bench.noise(settings, p).apply(code);
      const { family, lattice, size } = code.spec;
      const metadata = { ...remarks(settings), family, lattice, size, n: code.n, noise: settings.noise, p };
      const resolved = new Set<string>();
      for (const chain of [settings.left, settings.right]) {
        try {
          const decoder = bench.kit.decoder(chain, code, noisyCode);
          // Two names of one decoder see the same errors, which must not count twice.
          if (resolved.has(decoder.chain)) continue;
          resolved.add(decoder.chain);
          yield {
            simulator: createSimulator(decoder),
            result: { ...NO_COUNTS, decoder: decoder.chain, strongId: "", metadata },
          };
        } catch (error) {
          if (!isGaugekitError(error)) throw error;
          refusals.add(error.message);
        }
      }
    }
  }
}

/** Runs a batch at each point in turn, so that all the curves grow together, and reports a few times a second. */
export function runSweep(
  bench: Workbench,
  settings: Settings,
  columns: number,
  report: (progress: SweepProgress) => void,
): void {
  const tasks: Task[] = [];
  const refusals = new Set<string>();
  let [total, reportedAt, hasLogicals] = [0, 0, true];

  function send(done: boolean): void {
    const results = tasks.map(({ result }) => result);
    // A code without logical qubits never fails, so what its decoder counts is plotted.
    const count = hasLogicals ? undefined : results.flatMap(({ customCounts }) => Object.keys(customCounts))[0];
    const shots = results.reduce((sum, result) => sum + result.shots, 0);
    const svg = shots > 0 ? plotResults(results, { columns, count, threshold: done && hasLogicals }) : undefined;
    report({ svg, shots, total, done, refusals: [...refusals] });
    reportedAt = performance.now();
  }

  function advance(task: Task, shots: number): void {
    const from = task.result.shots;
    const counts = task.simulator.run({
      seed: 0,
      from,
      to: Math.min(shots, from + BATCH.shots),
      maxSeconds: BATCH.seconds,
    });
    task.result = { ...task.result, ...addCounts(task.result, counts) };
    if (performance.now() - reportedAt > REPORT_EVERY_MS) send(false);
  }

  try {
    const [shots, rates, codes] = [readShots(settings.shots), readRates(settings), codesOf(bench, settings)];
    hasLogicals = codes[0].k > 0;
    total = 2 * codes.length * rates.length * shots;
    for (const task of tasksOf(bench, settings, codes, rates, refusals)) {
      tasks.push(task);
      advance(task, shots);
    }
    total = tasks.length * shots;
    for (let open = tasks; open.length > 0; open = open.filter(({ result }) => result.shots < shots)) {
      for (const task of open) advance(task, shots);
    }
  } catch (error) {
    refusals.add(messageOf(error));
  }
  send(true);
}
