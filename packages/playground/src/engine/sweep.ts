import {
  type Code,
  checkProbability,
  type Decoder,
  InputError,
  isGaugekitError,
  LimitError,
  messageOf,
} from "@gaugekit/core";
import { observableCountOf } from "@gaugekit/core/internal/faults/decoding-model";
import { plotResults } from "@gaugekit/draw";
import { addCounts, createSimulator, NO_COUNTS, type Simulator, type TaskResult } from "@gaugekit/simulate/portable";
import { type Settings, SIDES, type Side } from "../state/settings.js";
import { type Builder, notesOn, readList, readNumber } from "./builder.js";
import { asText } from "./choices.js";
import type { DecoderNotes, SweepProgress } from "./messages.js";
import { formatSweep } from "./results-csv.js";

const POINTS = 8;
const MOST_SIZES = 4;
const MOST_SHOTS = 100_000;
const BATCH = { shots: 256, seconds: 0.05 };
const LONGEST_OPTION = 40;
const REPORT_EVERY_MS = 250;

interface Task {
  readonly simulator: Simulator;
  readonly hasObservables: boolean;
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
function codesOf(builder: Builder, settings: Settings): Code[] {
  const sizes = [...new Set(readList(settings.sizes).map((size) => readNumber(size, "A size")))];
  if (sizes.length > MOST_SIZES) throw new LimitError(`The page sweeps at most ${MOST_SIZES} sizes.`);
  if (sizes.length > 0) return sizes.map((size) => builder.build({ ...builder.codeSpec(settings), size }));
  const code = builder.code(settings);
  const { size } = code.spec;
  const larger =
    size &&
    (builder.tryToBuild({ ...code.spec, size: 2 * size }) ?? builder.tryToBuild({ ...code.spec, size: 2 * size + 1 }));
  return larger ? [code, larger] : [code];
}

/** Long options, such as lists of generators, are cut short. */
function flatten(options: object | undefined, prefix: string): Record<string, unknown> {
  const entries = Object.entries(options ?? {}).map(([name, value]) => {
    const text = asText(value);
    return [prefix + name, text.length > LONGEST_OPTION ? `${text.slice(0, LONGEST_OPTION)}…` : value];
  });
  return Object.fromEntries(entries);
}

/** Under the keys that `simulate` uses, so that `plot`, `threshold` and `footprint` understand them. */
function metadataOf({ noisyCode, options }: Decoder): Record<string, unknown> {
  const { code, noise, qubitCount = code.n } = noisyCode;
  const { family, lattice, size, transforms } = code.spec;
  return {
    ...Object.assign({}, ...Object.entries(options).map(([link, given]) => flatten(given, `decoder_${link}_`))),
    ...flatten(noise.options, ""),
    ...flatten(code.spec.latticeOptions, "lattice_"),
    ...flatten(code.spec.options, "code_"),
    ...(transforms?.length && { transforms: transforms.join() }),
    ...{ family, lattice, size, n: code.n, k: code.k, qubits: qubitCount, observables: observableCountOf(noisyCode) },
    ...{ noise: noise.name, p: noise.p },
  };
}

/** Every point of the sweep, each compiled when it is first asked for. */
function* tasksOf(
  builder: Builder,
  settings: Settings,
  codes: Code[],
  rates: number[],
  { refusals, notes }: { refusals: Set<string>; notes: Map<Side, DecoderNotes> },
): Generator<Task> {
  for (const code of codes) {
    for (const p of rates) {
      const noisyCode = builder.noise(settings, code, p).apply(code);
      const resolved = new Set<string>();
      for (const side of SIDES) {
        try {
          const { chain, options } = builder.decoderSpec(settings, side, code);
          // `default` chooses once, so that a curve is that of one decoder.
          const first = notes.get(side);
          const decoder = builder.kit.decoder(first?.chain ?? chain, code, noisyCode, options);
          if (p === rates[0]) {
            const own = notesOn(decoder);
            notes.set(side, {
              ...own,
              ...first,
              warnings: [...new Set([...(first?.warnings ?? []), ...own.warnings])],
            });
          }
          // Two names of one decoder see the same errors, which must not count twice.
          const key = JSON.stringify([decoder.chain, decoder.options]);
          if (resolved.has(key)) continue;
          resolved.add(key);
          yield {
            simulator: createSimulator(decoder),
            hasObservables: observableCountOf(noisyCode) > 0,
            result: { ...NO_COUNTS, decoder: decoder.chain, strongId: "", metadata: metadataOf(decoder) },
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
  builder: Builder,
  settings: Settings,
  columns: number,
  report: (progress: SweepProgress) => void,
): void {
  const tasks: Task[] = [];
  const refusals = new Set<string>();
  const notes = new Map<Side, DecoderNotes>();
  const [seed] = crypto.getRandomValues(new Uint32Array(1));
  let [total, reportedAt] = [0, 0];

  function send(done: boolean): void {
    const results = tasks.map(({ result }) => result);
    const hasLogicals = tasks[0]?.hasObservables;
    // A code without logical qubits never fails, so what its decoder counts is plotted.
    const count = hasLogicals ? undefined : results.flatMap(({ customCounts }) => Object.keys(customCounts))[0];
    const shots = results.reduce((sum, result) => sum + result.shots, 0);
    const svg = shots > 0 ? plotResults(results, { columns, count, threshold: done && hasLogicals }) : undefined;
    const csv = shots > 0 ? formatSweep(results, seed) : undefined;
    report({ svg, csv, notes: [...notes.values()], shots, total, done, refusals: [...refusals] });
    reportedAt = performance.now();
  }

  function advance(task: Task, shots: number): void {
    const from = task.result.shots;
    const counts = task.simulator.run({
      seed,
      from,
      to: Math.min(shots, from + BATCH.shots),
      maxSeconds: BATCH.seconds,
    });
    task.result = { ...task.result, ...addCounts(task.result, counts) };
    if (performance.now() - reportedAt > REPORT_EVERY_MS) send(false);
  }

  try {
    const [shots, rates, codes] = [readShots(settings.shots), readRates(settings), codesOf(builder, settings)];
    total = 2 * codes.length * rates.length * shots;
    for (const task of tasksOf(builder, settings, codes, rates, { refusals, notes })) {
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
