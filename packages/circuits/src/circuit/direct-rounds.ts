import { type Code, PauliList } from "@gaugekit/core";
import type { CheckedSchedule } from "../schedule/check-schedule.js";
import type { Layers } from "../schedule/verify.js";
import { type CircuitBuilder, type Instruction, TICK } from "./circuit.js";
import { checkVolume } from "./limits.js";
import { gateNoise, type NoisyPart, type RoundSettings, range, writeReadout, writeReset } from "./round-noise.js";

/** The operators that each layer measures. */
export function layerOperators({ gauge }: Code, layers: Layers): PauliList[] {
  return layers.map((layer) => new PauliList(gauge.generators.matrix.selectRows(layer)));
}

/** Writes a round of direct measurements, with `noise` before each layer. Returns the numbers of its measurements. */
export function writeRound(
  builder: CircuitBuilder,
  layers: readonly PauliList[],
  flip?: number,
  noise: readonly Instruction[] = [],
): Int32Array {
  const first = builder.measurements;
  for (const products of layers) builder.add(...noise, { gate: "MPP", products, flip }, TICK);
  return Int32Array.from(range(builder.measurements - first, first));
}

/** Rounds that measure the generators directly, with noise on every qubit ahead of each layer. */
export function directRounds(code: Code, schedule: CheckedSchedule, settings: RoundSettings): NoisyPart {
  const { q, rounds, basis, resetFlip } = settings;
  const places = schedule.layers.reduce((sum, layer) => sum + Math.max(code.n, layer.length), 0);
  checkVolume(places * rounds);
  const layers = layerOperators(code, schedule.layers);
  const noise = gateNoise(1, range(code.n), settings);

  function write(builder: CircuitBuilder): Int32Array[] {
    if (basis) {
      writeReset(builder, code.n, basis, resetFlip);
      builder.add(TICK);
    }
    const records = range(rounds).map(() => {
      builder.markRound();
      return writeRound(builder, layers, q, noise);
    });
    builder.markRound();
    return basis ? [...records, writeReadout(builder, code.n, basis, q)] : records;
  }

  return { ancillas: [], write };
}
