import { LimitError } from "@gaugekit/core";
import { ENGINE_BASE64 } from "./binary.js";

/** The exports of assembly/index.ts. A graph is the address of its record. */
interface EngineCalls {
  createGraph(nodeCount: number, edgeCount: number): number;
  build(graph: number): number;
  createImplications(graph: number, causeCount: number, count: number): number;
  buildImplications(graph: number, implications: number, count: number): number;
  solve(graph: number, method: number, wantsEdges: number): Status;
  solveReweighted(graph: number, method: number, changeCount: number): Status;
  solveImplied(graph: number, method: number, implications: number, causeCount: number): Status;
  blossomDepth(): number;
}

export const Method = { mwpm: 0, unionFind: 1 } as const;
export type Method = (typeof Method)[keyof typeof Method];

export const Status = { solved: 0, noSolution: 1, badChange: 2, imprecise: 3 } as const;
export type Status = (typeof Status)[keyof typeof Status];

/** The first words of a graph's record. All but the last two are addresses. */
export const Field = {
  defects: 0,
  solution: 1,
  weights: 2,
  observables: 3,
  changedEdges: 4,
  changedWeights: 5,
  edges: 6,
  prediction: 7,
  listedCount: 8,
} as const;

/** The first words of a record of implications, which are addresses. */
export const ImplicationField = { starts: 0, records: 1, raises: 2, priorOdds: 3, causes: 4 } as const;

const PAGE_BYTES = 2 ** 16;
const MAX_PAGES = 2 ** 16;
const SHARED_BYTES = 2 ** 22;
/** A memory may grow to this many times its first size, plus the spare bytes, for implications and for hard shots. */
const GROWTH = 6;
const SPARE_BYTES = 2 ** 26;

function outOfMemory(): never {
  throw new LimitError(
    "Matching needs more memory than it can get: WebAssembly gives a graph 4 GiB at most, and the system may give less. Use a smaller graph, or allow the process more memory.",
  );
}

/** Without a maximum, a memory takes all the address space that a limit leaves, and starves the rest of the process. */
function createMemory(initial: number, maximum: number): WebAssembly.Memory {
  try {
    return new WebAssembly.Memory({ initial, maximum });
  } catch {
    throw new LimitError(
      `Matching could not get ${Math.ceil((initial * PAGE_BYTES) / 2 ** 20)} MiB of WebAssembly memory. Node reserves 10 GiB of address space for each such memory, which a limit on virtual memory (ulimit -v) can forbid. Start it as node --disable-wasm-trap-handler, or set NODE_OPTIONS=--disable-wasm-trap-handler; if that is done already, raise the limit or use a smaller graph.`,
    );
  }
}

function decodeBase64(text: string): Uint8Array<ArrayBuffer> {
  const characters = atob(text);
  const bytes = new Uint8Array(characters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = characters.charCodeAt(at);
  return bytes;
}

/** One instance of the WebAssembly module, with its memory. */
export class Engine {
  readonly calls: EngineCalls;
  private readonly memory: WebAssembly.Memory;
  private readonly maximumPages: number;
  private view: Int32Array;

  constructor(module: WebAssembly.Module, bytes: number) {
    const initial = Math.ceil(bytes / PAGE_BYTES) + 1;
    this.maximumPages = Math.min(MAX_PAGES, GROWTH * initial + SPARE_BYTES / PAGE_BYTES);
    this.memory = createMemory(initial, this.maximumPages);
    const imports = { env: { memory: this.memory }, memory: { outOfMemory } };
    this.calls = new WebAssembly.Instance(module, imports).exports as unknown as EngineCalls;
    this.view = new Int32Array(this.memory.buffer);
  }

  /** The whole memory. Take it anew after every call, which may have grown it. */
  get words(): Int32Array {
    if (this.view.length === 0) this.view = new Int32Array(this.memory.buffer);
    return this.view;
  }

  /** The bytes by which the memory may still grow. */
  get growthLeft(): number {
    return this.maximumPages * PAGE_BYTES - this.words.byteLength;
  }

  /** Where the array that a field of a record points to starts, in words. */
  indexOf(record: number, field: number): number {
    return this.words[(record >>> 2) + field] >>> 2;
  }

  doublesAt(record: number, field: number, length: number): Float64Array {
    return new Float64Array(this.words.buffer, 4 * this.indexOf(record, field), length);
  }
}

let compiled: WebAssembly.Module | undefined;
let shared: { readonly engine: Engine; room: number } | undefined;

/**
 * An engine with room for a graph. Each WebAssembly memory reserves gigabytes of address space, so small graphs share
 * one, as objects share a heap: nothing passes between them, and it is collected with the last of them.
 */
export function engineWithRoom(bytes: number): Engine {
  compiled ??= new WebAssembly.Module(decodeBase64(ENGINE_BASE64));
  if (bytes > SHARED_BYTES / 4) return new Engine(compiled, bytes);
  if (shared === undefined || shared.room < bytes) {
    shared = { engine: new Engine(compiled, SHARED_BYTES), room: SHARED_BYTES };
  }
  shared.room -= bytes;
  return shared.engine;
}
