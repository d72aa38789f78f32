/** A measured rate with its interval. With a `rate` of zero, only `high` is drawn, as an upper bound. */
export interface PlotPoint {
  /** p, or the size. */
  readonly x: number;
  readonly rate: number;
  readonly low: number;
  readonly high: number;
}

/** How a curve looks. */
export interface CurveStyle {
  readonly colour: string;
  /** An index into the markers, which repeat. Without one there is only a line. */
  readonly marker?: number;
  /** An index into the dash patterns, of which 0 is solid. */
  readonly dash: number;
}

export interface PlotCurve {
  readonly style: CurveStyle;
  /** In order of x. */
  readonly points: readonly PlotPoint[];
}

export interface PlotThreshold {
  /** Its decoder, in a panel that has several, and that decoder's dash pattern. */
  readonly name?: string;
  readonly dash?: number;
  readonly value: number;
  readonly low: number;
  readonly high: number;
}

/** What one pair of axes shows. */
export interface PanelData {
  readonly title: string;
  readonly subtitle: string;
  /** Panels of one group may share their horizontal axis. */
  readonly group: string;
  readonly sizeName: string;
  readonly curves: readonly PlotCurve[];
  /** Each list of keys starts on a new line. */
  readonly legends: readonly (readonly { readonly label: string; readonly style: CurveStyle }[])[];
  readonly thresholds: readonly PlotThreshold[];
  /** Why something is not drawn, or is to be taken with care. */
  readonly notes: readonly string[];
}
