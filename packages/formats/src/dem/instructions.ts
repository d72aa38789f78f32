/** The targets of an error between two `^`, as written: relative to the offset, and perhaps repeated. */
export interface DemPart {
  readonly detectors: readonly number[];
  readonly observables: readonly number[];
}

export interface DemAnnotations {
  /** The text between square brackets, without its escapes. */
  readonly tag?: string;
  /** The text after `#` on the instruction's line. */
  readonly comment?: string;
  /** Where it was read, counted from 1. Writing ignores it. */
  readonly line?: number;
}

/** One instruction of a detector error model, or a comment on a line of its own. */
export type DemInstruction = DemAnnotations &
  (
    | { readonly type: "error"; readonly probability: number; readonly parts: readonly DemPart[] }
    | { readonly type: "detector"; readonly coordinates: readonly number[]; readonly detectors: readonly number[] }
    | { readonly type: "logical_observable"; readonly observables: readonly number[] }
    | { readonly type: "shift_detectors"; readonly coordinates: readonly number[]; readonly shift: number }
    | { readonly type: "repeat"; readonly count: number; readonly body: readonly DemInstruction[] }
    | { readonly type: "comment"; readonly comment: string }
  );

export type InstructionOf<Type extends DemInstruction["type"]> = Extract<DemInstruction, { type: Type }>;

/** The characters that a tag cannot hold, and how each is written. */
export const TAG_ESCAPES: ReadonlyMap<string, string> = new Map([
  ["]", "\\C"],
  ["\r", "\\r"],
  ["\n", "\\n"],
  ["\\", "\\B"],
]);
