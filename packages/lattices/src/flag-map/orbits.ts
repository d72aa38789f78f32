/** The orbit of `start` under two involutions without fixed points, in order: start, first(start), … */
export function walkOrbit(start: number, first: Int32Array, second: Int32Array): number[] {
  const orbit: number[] = [];
  let item = start;
  do {
    orbit.push(item, first[item]);
    item = second[first[item]];
  } while (item !== start);
  return orbit;
}

/** Each item's orbit under two involutions. Orbits are numbered in the order of their lowest items. */
export function labelOrbits(first: Int32Array, second: Int32Array): Int32Array {
  const labels = new Int32Array(first.length).fill(-1);
  let count = 0;
  for (let start = 0; start < labels.length; start++) {
    if (labels[start] >= 0) continue;
    for (let item = start; labels[item] < 0; item = second[first[item]]) {
      labels[item] = count;
      labels[first[item]] = count;
    }
    count++;
  }
  return labels;
}

export function countLabels(labels: Int32Array): number {
  let highest = -1;
  for (let item = 0; item < labels.length; item++) if (labels[item] > highest) highest = labels[item];
  return highest + 1;
}

/** The lowest item with each label: `firstMembers(lattice.faceOf)` gives one flag of each face. */
export function firstMembers(labels: Int32Array): Int32Array {
  const first = new Int32Array(countLabels(labels));
  for (let item = labels.length - 1; item >= 0; item--) first[labels[item]] = item;
  return first;
}

/** `Int32Array.from` with a callback is many times slower than this loop. */
export function tabulate(length: number, valueAt: (index: number) => number): Int32Array {
  const values = new Int32Array(length);
  for (let index = 0; index < length; index++) values[index] = valueAt(index);
  return values;
}
