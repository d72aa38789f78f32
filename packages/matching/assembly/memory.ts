// Graphs are stacked from the bottom of the memory. Above them, a shot's records are stacked and dropped all at once.

/** The host throws. */
declare function outOfMemory(): void;

const PAGE_BITS = 16;
const CACHE_LINE: usize = 64;

let graphsEnd: usize = (__heap_base + CACHE_LINE) & ~(CACHE_LINE - 1);
let top: usize = 0;
let headroom: u64 = 0;
let limit: usize = 0;

export function isNone<T>(record: T): bool {
  return changetype<usize>(record) === 0;
}

export function none<T>(): T {
  return changetype<T>(0);
}

/** The record `count` places on, in an array of records. */
export function step<T>(record: T, count: i32): T {
  return changetype<T>(changetype<usize>(record) + <usize>count * offsetof<T>());
}

function growTo(bytes: u64): void {
  const missing = <i32>(bytes >>> PAGE_BITS) + 1 - memory.size();
  if (missing > 0 && memory.grow(max(missing, memory.size() >>> 2)) < 0 && memory.grow(missing) < 0) outOfMemory();
}

/** Bytes that last as long as the memory. They are not cleared. */
export function reserve(bytes: u64): usize {
  const start = graphsEnd;
  growTo(<u64>start + bytes + CACHE_LINE);
  graphsEnd = (start + <usize>bytes + CACHE_LINE - 1) & ~(CACHE_LINE - 1);
  return start;
}

function makeRoom(): void {
  growTo(<u64>top + headroom);
  limit = <usize>(((<u64>memory.size()) << PAGE_BITS) - headroom);
}

/** Drops the last shot's records. */
export function openScratch(): void {
  top = graphsEnd;
}

/** From now on, up to `bytesPerStep` may be taken between two calls of `ensureRoom`. */
export function keepRoom(bytesPerStep: u64): void {
  if (bytesPerStep <= headroom && top < limit) return;
  headroom = max(headroom, bytesPerStep);
  makeRoom();
}

/** Checking once a step, not once a record, keeps calls out of the hot loops. */
export function ensureRoom(): void {
  if (top >= limit) makeRoom();
}

/** Where the next record will go. */
export function upcoming<T>(): T {
  return changetype<T>(top);
}

/** Keeps the words that were written at `upcoming`, and moves on to the next cache line. */
export function takeWords(count: i32): void {
  top = (top + 4 * <usize>count + CACHE_LINE - 1) & ~(CACHE_LINE - 1);
}

/** A record for this shot, with its fields unset. Its size must be a multiple of eight. */
export function take<T>(): T {
  const start = top;
  top = start + offsetof<T>();
  return changetype<T>(start);
}
