import type { CheckedSchedule } from "@gaugekit/circuits";
import type { NoisyRounds } from "@gaugekit/circuits/internal/noise/models";
import { toStim } from "@gaugekit/circuits/internal/stim/export";
import { type Code, type Decoder, messageOf, type NoisyCode, NotApplicableError } from "@gaugekit/core";
import { createDrawing, type Drawing, drawSchedule, drawShot } from "@gaugekit/draw";
import { type Settings, SIDES, type Side } from "../state/settings.js";
import { type Builder, notesOn } from "./builder.js";
import type { DecoderNotes, FileKind, MadeFile, SideView, View } from "./messages.js";
import { ScheduleViewer, scheduleNames } from "./schedule-view.js";
import { decodedSide, errorOf, type PlacedError, undecodedSide } from "./shot-view.js";

type Memo<Value> = (key: unknown, make: () => Value) => Value;

/** Keeps the last result, or the last refusal, while the key stays the same. */
function lastOf<Value>(): Memo<Value> {
  let last: { key: string; value?: Value; error?: unknown } | undefined;
  return (key: unknown, make: () => Value): Value => {
    const text = JSON.stringify(key);
    if (last?.key !== text) {
      try {
        last = { key: text, value: make() };
      } catch (error) {
        last = { key: text, error };
      }
    }
    if ("error" in last) throw last.error;
    return last.value as Value;
  };
}

function scheduleOf(noisyCode: NoisyCode): CheckedSchedule {
  const { schedule } = noisyCode as Partial<NoisyRounds>;
  if (schedule?.layers) return schedule;
  throw new NotApplicableError(
    `A shot of ${noisyCode.noise.name} noise has many rounds, so there is no one error to step through. The sweep below simulates it.`,
  );
}

interface Compiled {
  readonly decoder: Decoder;
  readonly notes: DecoderNotes;
}

/** Turns settings into pictures and files. What a click does not change stays built. */
export class Viewer {
  private readonly builder: Builder;
  private readonly codes = lastOf<{ code: Code; drawing: Drawing }>();
  private readonly noises = lastOf<NoisyCode>();
  private readonly schedules = lastOf<ScheduleViewer>();
  private readonly decoders = { left: lastOf<Compiled>(), right: lastOf<Compiled>() };

  constructor(builder: Builder) {
    this.builder = builder;
  }

  view(settings: Settings, seed?: number): View {
    let reached: View = {};
    try {
      const { code, drawing } = this.code(settings);
      const { width, height, qubits } = drawing;
      const bare = { ...drawing.render(), graphCount: 0 };
      const { spec, n, k, r } = code;
      reached = { code: { spec, n, k, r, width, height, qubits, schedules: scheduleNames(code) }, sides: [bare, bare] };
      const noisyCode = this.noisyCode(settings);
      if (!noisyCode.perfectSyndromes) return { ...reached, ...this.schedule(settings).view(settings) };
      const placed = errorOf(noisyCode, settings, seed);
      return {
        ...reached,
        marks: { terms: placed.error.terms(), erased: placed.erasures.ones() },
        canErase: noisyCode.heraldCount > 0,
        sides: SIDES.map((side) => this.side(side, placed, settings)),
      };
    } catch (error) {
      return { ...reached, problem: messageOf(error) };
    }
  }

  /** The Stim circuit, or a figure with all the steps of one side. */
  async file(settings: Settings, kind: FileKind): Promise<MadeFile> {
    const messages: string[] = [];
    try {
      const noisyCode = this.noisyCode(settings);
      const { family, lattice, size } = noisyCode.code.spec;
      const stem = [family, lattice, size].filter(Boolean).join("-");
      if (kind !== "stim") return { name: `${stem}.svg`, text: this.figure(kind, settings), messages };
      const text = await toStim(noisyCode, (warning) => messages.push(warning));
      return { name: `${stem}-${settings.noise}.stim`, text, messages };
    } catch (error) {
      return { messages: [messageOf(error)] };
    }
  }

  private figure(side: Side, settings: Settings): string {
    const noisyCode = this.noisyCode(settings);
    if (noisyCode.perfectSyndromes) {
      const { error, erasures } = errorOf(noisyCode, settings);
      return drawShot(this.compiled(side, settings).decoder, error, { erasures });
    }
    const detector = side === "right" ? this.schedule(settings).detectorIndex(settings) : undefined;
    return drawSchedule(noisyCode.code, scheduleOf(noisyCode), { detector });
  }

  private code(settings: Settings): { code: Code; drawing: Drawing } {
    return this.codes(this.builder.codeSpec(settings), () => {
      const code = this.builder.code(settings);
      return { code, drawing: createDrawing(code) };
    });
  }

  private noisyCode(settings: Settings): NoisyCode {
    const { code } = this.code(settings);
    const noise = this.builder.noise(settings, code);
    return this.noises([this.builder.codeSpec(settings), noise.spec], () => noise.apply(code));
  }

  /** The same for settings that give the same noisy code. */
  private keyOf(settings: Settings): unknown[] {
    return [this.builder.codeSpec(settings), this.noisyCode(settings).noise];
  }

  private schedule(settings: Settings): ScheduleViewer {
    const { code, drawing } = this.code(settings);
    const make = (): ScheduleViewer => new ScheduleViewer(code, drawing, scheduleOf(this.noisyCode(settings)));
    return this.schedules(this.keyOf(settings), make);
  }

  private compiled(side: Side, settings: Settings): Compiled {
    const noisyCode = this.noisyCode(settings);
    const { chain, options } = this.builder.decoderSpec(settings, side, noisyCode.code);
    return this.decoders[side]([this.keyOf(settings), chain, options], () => {
      const decoder = this.builder.kit.decoder(chain, noisyCode.code, noisyCode, options);
      return { decoder, notes: notesOn(decoder) };
    });
  }

  private side(side: Side, placed: PlacedError, settings: Settings): SideView {
    const { code, drawing } = this.code(settings);
    try {
      const { decoder, notes } = this.compiled(side, settings);
      return { ...decodedSide(drawing, decoder, placed, settings), notes };
    } catch (error) {
      return { ...undecodedSide(drawing, code, placed), refusal: messageOf(error) };
    }
  }
}
