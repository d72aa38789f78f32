import type { PauliList } from "@gaugekit/core";
import { eliminate, GrowingSpan, shifted, type Vector, vectorOf } from "./sparse-vectors.js";

/**
 * The instantaneous stabilizer group: the operators whose values follow from the outcomes so far. A layer keeps the
 * part of the group that commutes with it, and adds what it measures.
 *
 * An element is the bits of its operator, and then any labels, from `firstLabel` on, that say where its value comes from.
 */
export class StabilizerTracker {
  readonly firstLabel: number;
  /** Independent generators of the group. */
  elements: Vector[] = [];
  private readonly operators: PauliList;

  /** Layers name their measurements by their numbers in `operators`. */
  constructor(operators: PauliList) {
    this.operators = operators;
    this.firstLabel = operators.matrix.columnCount;
  }

  /** Measures a layer, and tells for each outcome whether the outcomes before it determine it. */
  measure(layer: readonly number[]): boolean[] {
    const measured = layer.map((operator) => Array.from(this.operators.matrix.row(operator)));
    const elements = [...measured, ...this.commutingWith(layer).sort((a, b) => a.length - b.length)];
    const relations = this.keepIndependent(elements);
    const outcomes = new GrowingSpan();
    for (const relation of relations)
      outcomes.add(
        relation.filter((at) => at < layer.length),
        0,
      );
    return layer.map((_, at) => outcomes.hasPivot(at));
  }

  /** Measures a layer, and labels its outcomes from `firstOutcome` on. New outcomes take the place of old ones. */
  measureWithLabels(layer: readonly number[], firstOutcome: number): void {
    const { matrix } = this.operators;
    const measured = layer.map((operator, at) => [...matrix.row(operator), this.firstLabel + firstOutcome + at]);
    const oldestLabel = (element: Vector): number => element.find((position) => position >= this.firstLabel) ?? 0;
    const kept = this.commutingWith(layer).map((element) => ({ element, age: oldestLabel(element) }));
    this.keepIndependent([...measured, ...kept.sort((a, b) => b.age - a.age).map(({ element }) => element)]);
  }

  /**
   * For each operator, the labels that give its value, or undefined when it is outside the group. The operators must
   * be independent modulo the group, or else one that is a product of earlier ones counts as inside.
   */
  express(operators: readonly Vector[]): (Vector | undefined)[] {
    const rests = eliminate([...this.elements, ...operators], this.firstLabel, "earliest");
    return rests.slice(this.elements.length).map((rest) => rest && shifted(rest, -this.firstLabel));
  }

  /** Keeps the elements that do not depend on earlier ones, and returns a basis of the relations among them all. */
  private keepIndependent(elements: readonly Vector[]): Vector[] {
    const { firstLabel } = this;
    const numbered = elements.map((element, at) => [
      ...element.filter((position) => position < firstLabel),
      firstLabel + at,
    ]);
    // The relations are far cheaper to find in any order, and then to put in echelon form, than to find in order.
    const relations = eliminate(numbered, firstLabel, "lightest").flatMap((rest) =>
      rest ? [shifted(rest, -firstLabel)] : [],
    );
    const span = new GrowingSpan();
    for (const relation of relations) span.add(relation, 0);
    this.elements = elements.filter((_, at) => !span.hasPivot(at));
    return relations;
  }

  private commutingWith(layer: readonly number[]): Vector[] {
    const { flips, length } = this.operators;
    const placeOf = new Int32Array(length).fill(-1);
    for (const [at, operator] of layer.entries()) placeOf[operator] = at;
    const undisturbed: Vector[] = [];
    const disturbed: Vector[] = [];
    for (const element of this.elements) {
      const places: number[] = [];
      for (const bit of element) {
        if (bit >= this.firstLabel) break;
        for (let at = flips.starts[bit]; at < flips.starts[bit + 1]; at++) {
          if (placeOf[flips.entries[at]] >= 0) places.push(placeOf[flips.entries[at]]);
        }
      }
      const clashes = vectorOf(places);
      if (clashes.length === 0) undisturbed.push(element);
      else disturbed.push(clashes.concat(shifted(element, layer.length)));
    }
    const products = eliminate(disturbed, layer.length, "lightest").filter((rest) => rest !== undefined);
    return undisturbed.concat(products.map((product) => shifted(product, -layer.length)));
  }
}
