import type { Bits, Code, Decoder, Explanation, MatchingStep, Pauli } from "@gaugekit/core";
import type { Overlay } from "./code-renderer.js";

export type StepName = "syndrome" | "clean-up" | "projection" | "matching" | "lift" | "verdict";

/** One stage of decoding a shot. */
export interface ShotStep {
  readonly name: StepName;
  /** What happened in it, in a sentence or two. */
  readonly caption: string;
  readonly overlay: Overlay;
}

/** A decoded shot, in six steps. */
export interface ShotStory {
  /** Whether error × correction is in the gauge group. */
  readonly recovered: boolean;
  readonly explanation: Explanation;
  readonly steps: readonly ShotStep[];
}

export function counted(count: number, noun: string): string {
  return `${count === 0 ? "no" : count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

export function describeMatching({ defects, solution }: MatchingStep): string {
  return `${counted(defects.count(), "defect")}, and the matching takes ${counted(solution.count(), "edge")}`;
}

/** X₁, Z₁, X₂, … for logical 0, 1, 2, … */
export function logicalName(index: number): string {
  const number = String((index >> 1) + 1).replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[Number(digit)]);
  return `${index % 2 === 0 ? "X" : "Z"}${number}`;
}

function verdictOf(code: Code, residual: Pauli, recovered: boolean): string {
  if (!recovered) {
    // An operator that anticommutes with X₁ acts as Z₁, and the other way round.
    const acting = code
      .observables(residual)
      .ones()
      .map((index) => index ^ 1);
    const names = acting.sort((a, b) => a - b).map(logicalName);
    return `Failed: error × correction acts as the logical ${names.join(" ")}.`;
  }
  if (residual.isIdentity()) return "Recovered: the correction equals the error.";
  const remark = code.k === 0 ? " With no logical qubits, it always is." : "";
  return `Recovered: error × correction is a gauge operator.${remark}`;
}

/** Decodes the syndrome of `error`, and says what each step did and how to draw it. */
export function explainShot(decoder: Decoder, error: Pauli, erasures?: Bits): ShotStory {
  const { code } = decoder.noisyCode;
  const syndrome = code.syndrome(error);
  const explanation = decoder.explain(syndrome, erasures);
  const { cleanUp, cleanedSyndrome, matchings, correction } = explanation;
  const residual = error.times(correction);
  const recovered = code.gauge.contains(residual);
  const operator = { name: "error", pauli: error };
  const graphs = (matched: boolean): Overlay => ({
    operator,
    graphs: matchings.map((step, index) => ({ step, index, matched })),
  });
  const total = (part: "defects" | "solution"): number => matchings.reduce((sum, step) => sum + step[part].count(), 0);
  const unmatched = matchings.length === 0 ? "This decoder matched no graph for this syndrome." : undefined;
  const steps: ShotStep[] = [
    {
      name: "syndrome",
      caption: `The error acts on ${counted(error.weight(), "qubit")} and fires ${counted(syndrome.count(), "stabilizer")}.`,
      overlay: { operator, syndrome, erasures: erasures?.length ? erasures : undefined },
    },
    {
      name: "clean-up",
      caption: cleanUp.isIdentity()
        ? "No local clean-up: the syndrome goes on as it is."
        : `Local fixes on ${counted(cleanUp.weight(), "qubit")} leave ${counted(cleanedSyndrome.count(), "stabilizer")} fired.`,
      overlay: { operator, correction: { name: "clean-up", pauli: cleanUp }, syndrome: cleanedSyndrome },
    },
    {
      name: "projection",
      caption:
        unmatched ??
        `The syndrome gives ${counted(total("defects"), "defect")} on ${counted(matchings.length, "graph")}.`,
      overlay: graphs(false),
    },
    {
      name: "matching",
      caption: unmatched ?? `The matching takes ${counted(total("solution"), "edge")}.`,
      overlay: graphs(true),
    },
    {
      name: "lift",
      caption: `The whole correction acts on ${counted(correction.weight(), "qubit")}.`,
      overlay: { operator, correction: { name: "correction", pauli: correction } },
    },
    {
      name: "verdict",
      caption: verdictOf(code, residual, recovered),
      overlay: { operator: { name: "error × correction", pauli: residual } },
    },
  ];
  return { recovered, explanation, steps };
}
