import { Bits, type Decoder, InputError, type NoisyCode, NotApplicableError, Pauli } from "@gaugekit/core";
import { observableCountOf } from "@gaugekit/core/internal/faults/decoding-model";
import { readShots, SHOT_FORMATS, type ShotFormat } from "@gaugekit/formats";
import type { Command } from "commander";
import { addTaskArguments, DEFAULT_NOISE, type Task } from "../arguments/task.js";
import { oneOf } from "../arguments/values.js";
import type { Context } from "../context.js";
import { requireDistinctFiles } from "../distinct-files.js";
import { locating } from "../failure.js";
import { heedSignals, inputName, readChunks, type Write, withOptionalOutput, withOutput } from "../io.js";
import { formatFigure, notesOf, printNotes, requireGap } from "../matching/reports.js";

interface DecodeFlags {
  readonly in?: string;
  readonly in_format: ShotFormat;
  readonly erasures_in?: string;
  readonly erasures_in_format?: ShotFormat;
  readonly out?: string;
  readonly gap_out?: string;
}

const FLUSH_CHARACTERS = 1 << 16;
/** A signal is heeded only between two flushes. */
const FLUSH_MILLISECONDS = 100;

/** Perfect syndromes at an unknown rate, which serve any decoder that does not ask for the rate. */
function withoutRate(noisyCode: NoisyCode, chain: string): NoisyCode {
  const refuse = (): never => {
    throw new InputError(`The decoder ${chain} takes its weights from the noise. Give its rate, such as --p 0.01.`);
  };
  const noise = Object.defineProperty({ ...noisyCode.noise }, "p", { get: refuse });
  return { ...noisyCode, noise, faults: refuse, faultOperators: refuse, channelOf: refuse, sample: refuse };
}

function checkNoise({ noise, perfectSyndromes, heraldCount }: NoisyCode, flags: DecodeFlags): void {
  if (!perfectSyndromes) {
    throw new NotApplicableError(
      `Under ${noise.name} noise a shot has no single syndrome to correct. Use export --format dem and predict, or simulate.`,
    );
  }
  if (flags.erasures_in === undefined) {
    if (flags.erasures_in_format) throw new InputError("--erasures_in_format applies only with --erasures_in.");
    if (heraldCount > 0) throw new InputError(`Give the heralds of ${noise.name} noise with --erasures_in FILE.`);
  } else if (heraldCount === 0) {
    throw new InputError(`--erasures_in needs a noise with heralds, such as erasure; ${noise.name} has none.`);
  }
}

function compile({ kit, codes: [spec], noises: [noise], decoders: [wanted] }: Task, flags: DecodeFlags): Decoder {
  const code = kit.code(spec.family, spec);
  const noisyCode = noise
    ? kit.noise(noise.name, noise.p, noise.options).apply(code)
    : withoutRate(kit.noise(DEFAULT_NOISE, 0).apply(code), wanted.chain);
  checkNoise(noisyCode, flags);
  return kit.decoder(wanted.chain, code, noisyCode, wanted.options);
}

async function decodeAll(decoder: Decoder, flags: DecodeFlags, write: Write, writeGaps?: Write): Promise<void> {
  const { code, detectorCount, heraldCount } = decoder.noisyCode;
  const correction = new Pauli(code.n);
  const observables = new Bits(observableCountOf(decoder.noisyCode));
  const findGap = writeGaps && requireGap(decoder);
  let [pending, pendingGaps] = ["", ""];
  let flushedAt = Date.now();

  async function flush(): Promise<void> {
    const [text, gaps] = [pending, pendingGaps];
    [pending, pendingGaps] = ["", ""];
    if (gaps !== "") await writeGaps?.(gaps);
    if (text !== "") await write(text);
    await heedSignals();
    flushedAt = Date.now();
  }

  function decodeShot(syndrome: Bits, erased: Bits | undefined): void {
    decoder.decode(syndrome, erased, correction);
    if (findGap) pendingGaps += formatFigure(findGap(syndrome, observables, erased));
    pending += `${correction}\n`;
  }

  // Answering before each wait for input lets another program hold a dialogue over pipes.
  async function* chunksOf(path: string | undefined): AsyncGenerator<Uint8Array> {
    for await (const chunk of readChunks(path)) {
      yield chunk;
      await flush();
    }
  }

  const open = (path: string | undefined, format: ShotFormat, bits: number): ReturnType<typeof readShots> =>
    readShots(chunksOf(path), format, { detectors: bits }, inputName(path));
  const { erasures_in: heraldFile, erasures_in_format: heraldFormat = flags.in_format } = flags;
  const heralds = heraldFile === undefined ? undefined : open(heraldFile, heraldFormat, heraldCount);
  const mismatch = (amount: string): InputError =>
    new InputError(`${inputName(heraldFile)} holds ${amount} shots than ${inputName(flags.in)}.`);
  try {
    for await (const shot of open(flags.in, flags.in_format, detectorCount)) {
      const erased = heralds && (await heralds.next());
      if (erased?.done) throw mismatch("fewer");
      locating(
        () => shot.place(),
        () => decodeShot(shot.detectors, erased?.value.detectors),
      );
      if (pending.length >= FLUSH_CHARACTERS || Date.now() - flushedAt > FLUSH_MILLISECONDS) await flush();
    }
    if (heralds && !(await heralds.next()).done) throw mismatch("more");
  } finally {
    await heralds?.return();
    await flush();
  }
}

export function register(program: Command, context: Context): void {
  const command = program.command("decode").description("write one correction on a line for each syndrome");
  const readTask = addTaskArguments(command, context, { noise: "optional", decoder: true });
  command
    .option("--in <FILE>", "syndromes, in the order of the exported stabilizers (default: the standard input)")
    .option("--in_format <FORMAT>", SHOT_FORMATS.join(", "), oneOf(SHOT_FORMATS), "01")
    .option("--erasures_in <FILE>", "for erasure noise: each shot's heralds, one bit for each qubit")
    .option("--erasures_in_format <FORMAT>", "(default: that of --in_format)", oneOf(SHOT_FORMATS))
    .option("--out <FILE>", "where to write (default: the standard output)")
    .option("--gap_out <FILE>", "write each shot's gap, the log odds of its class against the next")
    .action(async () => {
      const flags = command.opts<DecodeFlags>();
      const inputs = { "--in": flags.in ?? "-", "--erasures_in": flags.erasures_in };
      requireDistinctFiles(inputs, { "--out": flags.out ?? "-", "--gap_out": flags.gap_out });
      const decoder = compile(await readTask(), flags);
      printNotes(notesOf(decoder), context);
      await withOutput(flags.out, (write) =>
        withOptionalOutput(flags.gap_out, (writeGaps) => decodeAll(decoder, flags, write, writeGaps)),
      );
    });
}
