/*
 * Todd and Coxeter's enumeration of the elements of a finite group, from generators and relators: words that equal
 * the identity. A table gives each element's product with each generator. Its first gap is filled with a new element,
 * and each new entry is then traced through every relator, which may fill a last gap or show that two elements are
 * one. This order of work is Felsch's, and keeps the table close to its final size.
 */
import { DisjointSets } from "@gaugekit/core/internal/algebra/disjoint-sets";

/** Generators are numbered from 0. Each one's inverse is among them, and an involution is its own. */
export interface Presentation {
  readonly inverseOf: readonly number[];
  readonly relators: readonly (readonly number[])[];
}

const GAP = -1;

/** For each generator, the distinct rotations of the relators and of their inverses that start with it. */
function rotationsByGenerator({ inverseOf, relators }: Presentation): number[][][] {
  const words = relators.flatMap((word) => [word, word.map((letter) => inverseOf[letter]).reverse()]);
  const rotations = words.flatMap((word) => word.map((_, at) => [...word.slice(at), ...word.slice(0, at)]));
  const distinct = [...new Map(rotations.map((word) => [word.join(), word])).values()];
  return inverseOf.map((_, generator) => distinct.filter((word) => word[0] === generator));
}

class CosetTable {
  private readonly inverseOf: readonly number[];
  private readonly rotations: number[][][];
  private readonly products: Int32Array[];
  private readonly equal: DisjointSets;
  /** Entries that are yet to be traced, as element and generator in turn. */
  private readonly untraced: number[] = [];
  private count = 1;

  constructor(presentation: Presentation, capacity: number) {
    this.inverseOf = presentation.inverseOf;
    this.rotations = rotationsByGenerator(presentation);
    this.products = this.inverseOf.map(() => new Int32Array(capacity).fill(GAP));
    this.equal = new DisjointSets(capacity);
  }

  /** False where the table outgrows its capacity. */
  complete(): boolean {
    for (let element = 0; element < this.count; element++) {
      for (const [generator, products] of this.products.entries()) {
        if (products[element] !== GAP || this.equal.find(element) !== element) continue;
        if (this.count === products.length) return false;
        this.enter(element, generator, this.count++);
        this.traceNewEntries();
      }
    }
    return true;
  }

  /** Breadth first from the identity, so that the numbers depend on the group alone and not on its relators. */
  renumbered(): Int32Array[] {
    const numberOf = new Map([[0, 0]]);
    for (const element of numberOf.keys()) {
      for (const products of this.products) {
        if (!numberOf.has(products[element])) numberOf.set(products[element], numberOf.size);
      }
    }
    const elements = Int32Array.from(numberOf.keys());
    return this.products.map((products) => elements.map((element) => numberOf.get(products[element]) as number));
  }

  private enter(element: number, generator: number, product: number): void {
    this.products[generator][element] = product;
    this.products[this.inverseOf[generator]][product] = element;
    this.untraced.push(element, generator);
  }

  private traceNewEntries(): void {
    while (this.untraced.length > 0) {
      const generator = this.untraced.pop() as number;
      const element = this.untraced.pop() as number;
      for (const word of this.rotations[generator]) if (this.equal.find(element) === element) this.trace(element, word);
    }
  }

  /** Follows a relator from both ends, as far as the table goes. */
  private trace(start: number, word: readonly number[]): void {
    const { products, inverseOf } = this;
    let front = start;
    let first = 0;
    while (first < word.length && products[word[first]][front] !== GAP) front = products[word[first++]][front];
    let back = start;
    let last = word.length - 1;
    while (last >= first && products[inverseOf[word[last]]][back] !== GAP)
      back = products[inverseOf[word[last--]]][back];
    if (last === first) this.enter(front, word[first], back);
    else if (last < first && front !== back) this.identify(front, back);
  }

  /** Makes two elements one, and with them all the pairs that their rows then show to be equal. */
  private identify(one: number, other: number): void {
    const { products, inverseOf, equal } = this;
    const dropped: number[] = [];
    function merge(a: number, b: number): void {
      const [kept, lost] = [equal.find(a), equal.find(b)].sort((x, y) => x - y);
      if (equal.join(lost, kept)) dropped.push(lost);
    }
    merge(one, other);
    for (const lost of dropped) {
      for (const [generator, inverse] of inverseOf.entries()) {
        const product = products[generator][lost];
        if (product === GAP) continue;
        products[inverse][product] = GAP;
        const [from, to] = [equal.find(lost), equal.find(product)];
        if (products[generator][from] !== GAP) merge(to, products[generator][from]);
        else if (products[inverse][to] !== GAP) merge(from, products[inverse][to]);
        else this.enter(from, generator, to);
      }
    }
  }
}

/**
 * For each generator, each element's product with it on the right. Element 0 is the identity. Gives undefined where
 * the work needs more than `capacity` elements, as it does for an infinite group.
 */
export function enumerateGroup(presentation: Presentation, capacity: number): Int32Array[] | undefined {
  const table = new CosetTable(presentation, capacity);
  return table.complete() ? table.renumbered() : undefined;
}
