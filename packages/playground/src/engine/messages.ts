import type { CodeSpec, OptionsSchema, Point, Section } from "@gaugekit/core";
import type { Rendering } from "@gaugekit/draw";
import type { Marks } from "../state/marks.js";
import type { Settings } from "../state/settings.js";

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

export type Catalogue = Readonly<Record<Section, readonly Entry[]>>;

export interface CodeView {
  readonly spec: CodeSpec;
  readonly n: number;
  readonly k: number;
  readonly r: number;
  readonly width: number;
  readonly height: number;
  readonly qubits: readonly Point[];
}

/** One decoder's picture of the chosen step. A decoder that refuses has a `refusal` and no verdict. */
export interface SideView extends Rendering {
  readonly chain?: string;
  readonly caption?: string;
  readonly recovered?: boolean;
  readonly refusal?: string;
  readonly graphCount: number;
}

/** What the page shows for some settings. It goes as far as they allow, and `problem` says what stopped it. */
export interface View {
  readonly problem?: string;
  readonly code?: CodeView;
  readonly marks?: Marks;
  readonly canErase?: boolean;
  readonly sides?: readonly SideView[];
}

export type Request =
  /** With a `seed`, the error is sampled and not read from the settings. */
  | { readonly kind: "view"; readonly settings: Settings; readonly seed?: number }
  | { readonly kind: "sweep"; readonly settings: Settings; readonly columns: number };

export interface SweepProgress {
  readonly svg?: string;
  readonly shots: number;
  readonly total: number;
  readonly done: boolean;
  readonly refusals: readonly string[];
}

export type Reply =
  | { readonly kind: "catalogue"; readonly catalogue: Catalogue }
  | { readonly kind: "view"; readonly view: View }
  | { readonly kind: "sweep"; readonly progress: SweepProgress };
