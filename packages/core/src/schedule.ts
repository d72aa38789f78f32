/** One measurement of a round: a layer, and a gauge generator that the layer measures. */
export type Outcome = readonly [layer: number, generator: number];

/** How one stabilizer is read: it is the product of the generators behind `outcomes`. */
export interface Readout {
  readonly stabilizer: number;
  readonly outcomes: readonly Outcome[];
}

/** The order in which one round measures the gauge generators. Rounds repeat. */
export interface Schedule {
  /** Each layer lists generators that commute with one another. */
  readonly layers: readonly (readonly number[])[];
  readonly readouts: readonly Readout[];
}
