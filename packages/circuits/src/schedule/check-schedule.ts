import {
  type Code,
  type GateTiming,
  type Layer,
  NotApplicableError,
  type Outcome,
  type Readout,
  type Schedule,
  SparseMatrix,
} from "@gaugekit/core";
import { checkPeriod } from "../circuit/limits.js";
import { defaultSchedule } from "./default-schedule.js";
import { findReadout } from "./find-readout.js";
import { findSteps } from "./find-steps.js";
import { GeneratorGraph } from "./generator-graph.js";
import { LayerPacker } from "./layer-packer.js";
import { namedSchedule } from "./named-schedule.js";
import { type Layers, scheduleError, verifyLayers, verifyReadout, verifyShape } from "./verify.js";
import { verifyGateTiming } from "./verify-gates.js";

/** A verified schedule. Unless its detectors are derived, each stabilizer has a readout or is listed as unread. */
export interface CheckedSchedule {
  readonly layers: Layers;
  /** In the order of the stabilizers. */
  readonly readouts: readonly Readout[];
  readonly unread: readonly number[];
  readonly gates?: GateTiming;
  readonly derive?: boolean;
}

function listLayer({ generators }: GeneratorGraph, layer: Layer, index: number): readonly number[] {
  if (typeof layer !== "function") return layer;
  const letters = Array.from({ length: generators.qubits }, (_, qubit) => layer(qubit));
  const odd = letters.findIndex((letter) => ![undefined, "X", "Y", "Z"].includes(letter));
  if (odd >= 0) throw scheduleError(`layer ${index} gives qubit ${odd} the letter ${letters[odd]}, not X, Y or Z`);
  return Array.from({ length: generators.length }, (_, generator) => generator).filter((generator) => {
    const terms = generators.termsAt(generator);
    return terms.length > 0 && terms.every(([qubit, letter]) => letters[qubit] === letter);
  });
}

function complete(graph: GeneratorGraph, schedule: Schedule): CheckedSchedule {
  const layers = schedule.layers.map((layer, index) => listLayer(graph, layer, index));
  verifyLayers(graph, layers);
  if (schedule.derive && !schedule.extend && !schedule.trim)
    return { layers, readouts: [], unread: [], gates: schedule.gates };
  const layersOf = SparseMatrix.fromRows(graph.generators.length, layers).transpose();
  const given = new Map(schedule.readouts?.map(({ stabilizer, outcomes }) => [stabilizer, outcomes]));
  const unread = new Set(schedule.unread);
  const packer = new LayerPacker(graph.clashes);

  function readInNewLayers(stabilizer: number): Outcome[] | undefined {
    if (!schedule.extend) {
      throw scheduleError(
        `no outcomes near stabilizer ${stabilizer} read it. Change the layers, give its readout, list it under unread, or set extend`,
      );
    }
    const steps = findSteps(graph, stabilizer);
    if (!steps && schedule.extend !== "where-possible") {
      throw new NotApplicableError(
        `Found no order of gauge measurements that reads stabilizer ${stabilizer}, so this code cannot run noisy rounds. Add the stabilizer to the gauge generators, or write a plugin that gives the code a schedule.`,
      );
    }
    return steps && packer.place(steps).map(([layer, generator]) => [layers.length + layer, generator]);
  }

  const readouts: Readout[] = [];
  for (let stabilizer = 0; stabilizer < graph.stabilizers.length; stabilizer++) {
    if (unread.has(stabilizer)) continue;
    const outcomes = given.get(stabilizer) ?? findReadout(graph, layersOf, stabilizer) ?? readInNewLayers(stabilizer);
    if (outcomes) readouts.push({ stabilizer, outcomes });
    else unread.add(stabilizer);
  }
  const { gates } = schedule;
  return { layers: [...layers, ...packer.layers], readouts, unread: [...unread].sort((a, b) => a - b), gates };
}

function trimmed(schedule: CheckedSchedule): CheckedSchedule {
  const used = schedule.layers.map(() => new Set<number>());
  for (const { outcomes } of schedule.readouts) for (const [layer, generator] of outcomes) used[layer]?.add(generator);
  return { ...schedule, layers: schedule.layers.map((layer, at) => layer.filter((one) => used[at].has(one))) };
}

/**
 * Fills in what a schedule leaves out, and verifies it: the one called `name`, or else the code's own, or else one
 * that it finds. Throws an `InputError` that names the fault of a wrong one, and a `NotApplicableError` when none is found.
 *
 * @example
 * const { layers } = checkSchedule(kit.code("subsystem-surface", { size: 5 }), "ZZXX");
 */
export function checkSchedule(code: Code, name?: string): CheckedSchedule {
  const graph = new GeneratorGraph(code.gauge);
  const own = (): Schedule => (code.schedule ? code.schedule() : defaultSchedule(graph.generators));
  const given = name === undefined ? own() : namedSchedule(code, name, () => checkSchedule(code));
  verifyShape(graph, given);
  if (given.derive) checkPeriod(given.layers.length);
  const completed = complete(graph, given);
  const schedule = given.trim ? trimmed(completed) : completed;
  const layers = verifyLayers(graph, schedule.layers);
  for (const readout of schedule.readouts) verifyReadout(graph, layers, readout);
  if (schedule.gates) verifyGateTiming(graph.generators, schedule.layers, schedule.gates, given.derive);
  if (!given.derive) return schedule;
  if (layers.every(({ size }) => size === 0)) throw scheduleError("it measures no generator");
  return { ...schedule, readouts: [], unread: [], derive: true };
}
