/** A result, placed by its size and p. */
export interface Placed {
  readonly size: number | null;
  readonly p: number;
  /** Its other metadata. */
  readonly settings: Readonly<Record<string, unknown>>;
}

/** Only rounds are commonly a multiple of the size. For any other setting that would be a coincidence. */
const ROUNDS_KEYS = ["rounds", "r"];

/** The ways to read a numeric setting: as a constant, or as following p or the size. */
function readingsOf({ size, p, settings }: Placed, key: string): (number | string)[] {
  const value = settings[key] as number;
  const readings: (number | string)[] = [value];
  if (value === p) readings.push("p");
  if (value === size) readings.push("size");
  else if (size && value > size && value % size === 0 && ROUNDS_KEYS.includes(key)) {
    readings.push(`${value / size} × size`);
  }
  return readings;
}

/**
 * Splits results by one numeric setting, under the fewest readings that cover them; a constant wins
 * a draw. A result goes with each chosen reading that fits it: 8 rounds at size 8 belong both to a
 * study of 8 rounds and to one of as many rounds as the size.
 */
export function splitBySetting<Item extends Placed>(items: readonly Item[], key: string): Item[][] {
  const fitting = new Map<number | string, Item[]>();
  for (const item of items) {
    for (const reading of readingsOf(item, key)) {
      if (!fitting.get(reading)?.push(item)) fitting.set(reading, [item]);
    }
  }
  const uncovered = new Set(items);
  const groups: Item[][] = [];
  while (uncovered.size > 0) {
    const scored = [...fitting].map(([reading, members]) => ({
      reading,
      members,
      score: members.filter((item) => uncovered.has(item)).length + (typeof reading === "number" ? 0.5 : 0),
    }));
    const { reading, members } = scored.reduce((best, next) => (next.score > best.score ? next : best));
    for (const item of members) uncovered.delete(item);
    groups.push(members.map((item) => ({ ...item, settings: { ...item.settings, [key]: reading } })));
  }
  return groups;
}
