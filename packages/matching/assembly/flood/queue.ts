// A monotone radix queue with 64 buckets to a digit. An event waits at the highest digit in which its time differs
// from the present. Delays are at most 2^30, so only one bucket of the top digit is ever in use and times may wrap.

import { isNone, none, step, take } from "../memory";
import { Event } from "../records";

const DIGIT_BITS = 6;
const DIGITS = 6;

@unmanaged
class Bucket {
  first: Event;
  /** The complement of its earliest time, so that an empty bucket is all zero. */
  earliest: u32;
}

const BUCKETS = changetype<Bucket>(memory.data((DIGITS << DIGIT_BITS) * offsetof<Bucket>(), 8));
/** For each digit, a bit for each bucket in use. */
const OCCUPIED = memory.data(DIGITS * 8, 8);

export let now: u32 = 0;
let digitsInUse: u32 = 0;
let due = none<Event>();
let spare = none<Event>();

function file(event: Event, time: u32): void {
  const digit = ((31 - clz<u32>(time ^ now)) * 43) >>> 8;
  const value = (time >>> (digit * DIGIT_BITS)) & 63;
  const bucket = step<Bucket>(BUCKETS, (digit << DIGIT_BITS) + value);
  event.next = bucket.first;
  bucket.first = event;
  bucket.earliest = max(bucket.earliest, ~time);
  store<u64>(digit << 3, load<u64>(digit << 3, OCCUPIED) | ((<u64>1) << value), OCCUPIED);
  digitsInUse |= 1 << digit;
}

function place(event: Event, time: u32): void {
  if (time === now) {
    event.next = due;
    due = event;
  } else file(event, time);
}

export function enqueue(target: usize, delay: u32): Event {
  let event = spare;
  if (isNone(event)) event = take<Event>();
  else spare = event.next;
  event.time = now + delay;
  event.target = target;
  place(event, now + delay);
  return event;
}

/** Moves the present to the earliest bucket, and returns the events that it held. */
function openEarliest(): Event {
  const digit = ctz(digitsInUse);
  const occupied = load<u64>(digit << 3, OCCUPIED);
  const rest = occupied & (occupied - 1);
  store<u64>(digit << 3, rest, OCCUPIED);
  digitsInUse ^= u32(rest === 0) << digit;
  const bucket = step<Bucket>(BUCKETS, (digit << DIGIT_BITS) + <u32>ctz(occupied));
  const first = bucket.first;
  now = ~bucket.earliest;
  bucket.first = none<Event>();
  bucket.earliest = 0;
  return first;
}

/** The next event, or none. It may be read until the next call of `enqueue`. */
export function dequeue(): Event {
  if (isNone(due)) {
    if (digitsInUse === 0) return none<Event>();
    let waiting = openEarliest();
    do {
      const next = waiting.next;
      place(waiting, waiting.time);
      waiting = next;
    } while (!isNone(waiting));
  }
  const event = due;
  due = event.next;
  event.next = spare;
  spare = event;
  return event;
}

export function clearQueue(): void {
  while (digitsInUse !== 0) openEarliest();
  now = 0;
  due = none<Event>();
  spare = none<Event>();
}
