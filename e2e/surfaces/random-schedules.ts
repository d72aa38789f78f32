import { type Code, createCode, type Random } from "@gaugekit/core";

/** Six generators on seven qubits: each all X or all Z, or of any letters. */
export function randomGaugeCode(random: Random, css: boolean): Code {
  const generators = Array.from({ length: 6 }, () => {
    const letters = css ? `I${"XZ"[random.below(2)]}` : "IIXYZ";
    const rest = Array.from({ length: 6 }, () => letters[random.below(letters.length)]);
    return rest.toSpliced(random.below(7), 0, letters[letters.length - 1]).join("");
  });
  return createCode({ n: 7, generators });
}

/** Layers of commuting generators that mix letters, sometimes repeat, and between them measure every generator. */
export function randomLayers(random: Random, { gauge: { generators } }: Code): number[][] {
  const clashes = generators.commutatorsWith(generators);
  const unmeasured = new Set(Array(generators.length).keys());
  const layers: number[][] = [];
  while (unmeasured.size > 0 || layers.length < 2) {
    const ranks = Array.from({ length: generators.length }, (_, at) => random.float() - (unmeasured.has(at) ? 0.5 : 0));
    const layer = new Set<number>();
    for (const generator of [...ranks.keys()].sort((a, b) => ranks[a] - ranks[b])) {
      if (random.below(12) > 0 && !clashes.row(generator).some((rival) => layer.has(rival))) layer.add(generator);
    }
    for (const generator of layer) unmeasured.delete(generator);
    for (let copy = random.below(4) === 0 ? 0 : 1; copy < 2; copy++) layers.push([...layer]);
  }
  return layers;
}
