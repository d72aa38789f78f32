import type { CodeSpec, OptionsSchema, Point, Section } from "@gaugekit/core";
import type { Rendering } from "@gaugekit/draw";
import type { LayerStep } from "@gaugekit/draw/internal/code/schedule";
import type { Marks } from "../state/marks.js";
import type { Settings, Side } from "../state/settings.js";

/** A definition of the registry, without its functions. */
export interface Entry {
  readonly name: string;
  readonly summary: string;
  readonly options?: OptionsSchema;
  readonly sized?: boolean;
  readonly defaultLattice?: string;
  readonly paperDecoder?: string;
  readonly solves?: string;
  readonly needs?: { readonly kind: string; readonly default: string };
}

export type Definitions = Readonly<Record<Section, readonly Entry[]>>;

export interface CodeView {
  readonly spec: CodeSpec;
  readonly n: number;
  readonly k: number;
  readonly r: number;
  readonly width: number;
  readonly height: number;
  readonly qubits: readonly Point[];
  /** Some schedules that the code can run. */
  readonly schedules: readonly string[];
}

export interface DecoderNotes {
  readonly chain: string;
  /** Why `default` chose it. */
  readonly reason?: string;
  readonly warnings: readonly string[];
}

export interface ScheduleView {
  readonly steps: readonly Omit<LayerStep, "caption" | "overlay">[];
  /** That of the step in the pictures. */
  readonly time: number;
  readonly detector?: number;
  readonly detectorCount: number;
  /** For each qubit, the detectors that take an outcome on it. */
  readonly detectorsOn: readonly (readonly number[])[];
}

/** One picture of the chosen step. A decoder that refuses has a `refusal` and no verdict. */
export interface SideView extends Rendering {
  readonly notes?: DecoderNotes;
  readonly caption?: string;
  readonly recovered?: boolean;
  readonly refusal?: string;
  /** The one graph that is shown, counted from 1. */
  readonly graph?: number;
  readonly graphCount: number;
}

/** What the page shows for some settings. It goes as far as they allow, and `problem` says what stopped it. */
export interface View {
  readonly problem?: string;
  readonly code?: CodeView;
  readonly marks?: Marks;
  readonly canErase?: boolean;
  readonly schedule?: ScheduleView;
  readonly sides?: readonly SideView[];
}

/** A side stands for its figure. */
export type FileKind = Side | "stim";

/** A file with its warnings, or only the reason why there is none. */
export interface MadeFile {
  readonly name?: string;
  readonly text?: string;
  readonly messages: readonly string[];
}

export type Request =
  /** With a `seed`, the error is sampled and not read from the settings. */
  | { readonly kind: "view"; readonly settings: Settings; readonly seed?: number }
  | { readonly kind: "file"; readonly settings: Settings; readonly file: FileKind }
  | { readonly kind: "sweep"; readonly settings: Settings; readonly columns: number };

export interface SweepProgress {
  readonly svg?: string;
  readonly csv?: string;
  readonly notes?: readonly DecoderNotes[];
  readonly shots: number;
  readonly total: number;
  readonly done: boolean;
  readonly refusals: readonly string[];
}

export type Reply =
  | { readonly kind: "definitions"; readonly definitions: Definitions }
  | { readonly kind: "view"; readonly view: View }
  | { readonly kind: "file"; readonly file: MadeFile }
  | { readonly kind: "sweep"; readonly progress: SweepProgress };
