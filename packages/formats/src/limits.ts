/** The most that a model or a shot may hold. Anything larger is refused before memory is set aside for it. */
export const FORMAT_LIMITS = Object.freeze({
  detectors: 5_000_000,
  observables: 1_000_000,
  /** Instructions of a model, with every `repeat` expanded. */
  instructions: 50_000_000,
  /** Targets and coordinates of a model, with every `repeat` expanded. */
  targets: 200_000_000,
  /** `repeat` blocks inside one another. */
  nesting: 64,
});
