/** A measured rate with its interval. With a `rate` of zero, only `high` is drawn, as an upper bound. */
export interface PlotPoint {
  readonly p: number;
  readonly rate: number;
  readonly low: number;
  readonly high: number;
}

export interface PlotCurve {
  readonly label: string;
  /** Picks the colour and marker, so that one size looks the same in every panel. */
  readonly style: number;
  /** In order of p. */
  readonly points: readonly PlotPoint[];
}

/** What one pair of axes shows. */
export interface PanelData {
  readonly title: string;
  readonly subtitle: string;
  readonly curves: readonly PlotCurve[];
  readonly threshold?: { readonly value: number; readonly low: number; readonly high: number };
  /** Says why something is not drawn. */
  readonly note?: string;
}
