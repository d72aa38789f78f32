import { LimitError } from "@gaugekit/core";
import { ENGINE_BASE64 } from "./binary.js";

/** The exports of assembly/index.ts. A graph is the address of its record. */
interface EngineCalls {
  createGraph(nodeCount: number, edgeCount: number): number;
  build(graph: number): void;
  createRules(graph: number, count: number): number;
  setRule(graph: number, index: number, edge: number, weight: number): void;
  solve(graph: number, method: number, wantsEdges: number): Status;
  solveReweighted(graph: number, method: number, changeCount: number): Status;
  blossomDepth(): number;
}

export const Method = { mwpm: 0, unionFind: 1, correlated: 2 } as const;
export type Method = (typeof Method)[keyof typeof Method];

export const Status = { solved: 0, noSolution: 1, badChange: 2, blurred: 3 } as const;
export type Status = (typeof Status)[keyof typeof Status];

/** The first words of a graph's record. All but the last are addresses. */
export const Field = {
  defects: 0,
  solution: 1,
  weights: 2,
  observables: 3,
  changedEdges: 4,
  changedWeights: 5,
  prediction: 6,
} as const;

const PAGE_BYTES = 2 ** 16;
const SHARED_BYTES = 2 ** 22;

function outOfMemory(): never {
  throw new LimitError("Matching needs more memory than WebAssembly can give (4 GiB at most). Use a smaller graph.");
}

/** One instance of the WebAssembly module, with its memory. */
export class Engine {
  readonly calls: EngineCalls;
  private readonly memory: WebAssembly.Memory;
  private view: Int32Array;

  constructor(module: WebAssembly.Module, bytes: number) {
    this.memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES) + 1 });
    const imports = { env: { memory: this.memory }, memory: { outOfMemory } };
    this.calls = new WebAssembly.Instance(module, imports).exports as unknown as EngineCalls;
    this.view = new Int32Array(this.memory.buffer);
  }

  /** The whole memory. Take it anew after every call, which may have grown it. */
  get words(): Int32Array {
    if (this.view.length === 0) this.view = new Int32Array(this.memory.buffer);
    return this.view;
  }
}

let compiled: WebAssembly.Module | undefined;
let shared: { readonly engine: Engine; room: number } | undefined;

/**
 * An engine with room for a graph. Each WebAssembly memory reserves gigabytes of address space, so small graphs share
 * one, as objects share a heap: nothing passes between them, and it is collected with the last of them.
 */
export function engineWithRoom(bytes: number): Engine {
  compiled ??= new WebAssembly.Module(Uint8Array.from(atob(ENGINE_BASE64), (character) => character.charCodeAt(0)));
  if (bytes > SHARED_BYTES / 4) return new Engine(compiled, bytes);
  if (shared === undefined || shared.room < bytes) {
    shared = { engine: new Engine(compiled, SHARED_BYTES), room: SHARED_BYTES };
  }
  shared.room -= bytes;
  return shared.engine;
}
