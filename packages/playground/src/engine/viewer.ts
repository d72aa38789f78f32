import {
  Bits,
  type Code,
  createRandom,
  createShot,
  type Decoder,
  InputError,
  messageOf,
  type NoisyCode,
  Pauli,
  UnknownNameError,
} from "@gaugekit/core";
import { createDrawing, type Drawing, explainShot, type Overlay } from "@gaugekit/draw";
import type { Settings } from "../state/settings.js";
import type { SideView, View } from "./messages.js";
import { readList, readNumber, type Workbench } from "./workbench.js";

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

interface Damage {
  readonly error: Pauli;
  readonly erasures: Bits;
}

function damageOf(noisyCode: NoisyCode, settings: Settings, seed: number | undefined): Damage {
  if (seed !== undefined) {
    const shot = createShot(noisyCode);
    noisyCode.sample(createRandom("playground", seed), shot);
    return shot;
  }
  const erased = new Set(readList(settings.erased).map((qubit) => readNumber(qubit, "An erased qubit")));
  if (erased.size > 0 && noisyCode.heraldCount === 0) {
    throw new InputError(`${noisyCode.noise.name} noise erases no qubits. Choose erasure noise, or clear the error.`);
  }
  const error = Pauli.parse(settings.error.trim() || "I", noisyCode.code.n);
  return { error, erasures: Bits.fromOnes(noisyCode.heraldCount, erased) };
}

function decodedSide(drawing: Drawing, decoder: Decoder, { error, erasures }: Damage, settings: Settings): SideView {
  const { steps, recovered, explanation } = explainShot(decoder, error, erasures);
  const step = steps.find(({ name }) => name === settings.step);
  if (!step)
    throw new UnknownNameError(
      "step",
      settings.step,
      steps.map(({ name }) => name),
    );
  const chosen = step.overlay.graphs?.filter(({ index }) => String(index + 1) === settings.graph);
  const overlay = chosen?.length ? { ...step.overlay, graphs: chosen } : step.overlay;
  const graphCount = explanation.matchings.length;
  return { ...drawing.render(overlay), chain: decoder.chain, caption: step.caption, recovered, graphCount };
}

/** Turns settings into pictures. What a click does not change stays built. */
export class Viewer {
  private readonly bench: Workbench;
  private readonly codes = lastOf<{ code: Code; drawing: Drawing }>();
  private readonly noises = lastOf<NoisyCode>();
  private readonly decoders = { left: lastOf<Decoder>(), right: lastOf<Decoder>() };

  constructor(bench: Workbench) {
    this.bench = bench;
  }

  view(settings: Settings, seed?: number): View {
    let reached: View = {};
    try {
      const { code, drawing } = this.codes(this.bench.codeSpec(settings), () => {
        const built = this.bench.code(settings);
        return { code: built, drawing: createDrawing(built) };
      });
      const { width, height, qubits } = drawing;
      const bare = { ...drawing.render(), graphCount: 0 };
      reached = {
        code: { spec: code.spec, n: code.n, k: code.k, r: code.r, width, height, qubits },
        sides: [bare, bare],
      };
      const noise = this.bench.noise(settings);
      const noisyCode = this.noises([code.spec, noise.spec], () => noise.apply(code));
      if (!noisyCode.perfectSyndromes) {
        const problem = `A shot of ${noise.spec.name} noise has many rounds, so there is no one error to step through. The sweep below simulates it.`;
        return { ...reached, problem };
      }
      const damage = damageOf(noisyCode, settings, seed);
      return {
        ...reached,
        marks: { terms: damage.error.terms(), erased: damage.erasures.ones() },
        canErase: noisyCode.heraldCount > 0,
        sides: (["left", "right"] as const).map((side) => this.side(side, drawing, noisyCode, damage, settings)),
      };
    } catch (error) {
      return { ...reached, problem: messageOf(error) };
    }
  }

  private side(
    side: "left" | "right",
    drawing: Drawing,
    noisyCode: NoisyCode,
    damage: Damage,
    settings: Settings,
  ): SideView {
    const { code, noise } = noisyCode;
    try {
      const compile = (): Decoder => this.bench.kit.decoder(settings[side], code, noisyCode);
      return decodedSide(drawing, this.decoders[side]([code.spec, noise, settings[side]], compile), damage, settings);
    } catch (error) {
      const overlay: Overlay = {
        operator: { name: "error", pauli: damage.error },
        syndrome: code.syndrome(damage.error),
        erasures: noisyCode.heraldCount > 0 ? damage.erasures : undefined,
      };
      return { ...drawing.render(overlay), refusal: messageOf(error), graphCount: 0 };
    }
  }
}
