import { Bits, createRandom } from "@gaugekit/core";
import { readShots, writeShots } from "../index.js";

/** Each shot as its 01 text, with a bar between detectors and observables. */
export async function readAll(chunks, format, layout) {
  const source = typeof chunks === "string" ? [Buffer.from(chunks)] : chunks;
  const shots = [];
  for await (const shot of readShots(source, format, layout, "shots"))
    shots.push(`${shot.detectors}|${shot.observables}`);
  return shots;
}

export async function writeAll(shots, format, layout) {
  const records = shots.map((shot) => {
    const [detectors, observables] = shot.split("|").map(Bits.parse);
    return { detectors, observables };
  });
  const chunks = [];
  for await (const chunk of writeShots(records, format, layout)) chunks.push(chunk);
  return Buffer.concat(chunks);
}

export function randomShots(count, { detectors, observables }) {
  const random = createRandom(count, detectors, observables);
  return Array.from({ length: count }, (_, shot) => {
    const density = [0, 0.003, 0.1, 0.5, 1][shot % 5];
    const draw = (length) => Array.from({ length }, () => (random.float() < density ? 1 : 0)).join("");
    return `${draw(detectors)}|${draw(observables)}`;
  });
}

export function inPieces(bytes, size) {
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, at) => bytes.subarray(at * size, (at + 1) * size));
}
