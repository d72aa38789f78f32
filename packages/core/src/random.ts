import { InputError } from "./errors.js";

/** A seeded stream of pseudo-random numbers. */
export interface Random {
  /** Uniform over 0 … 2³² − 1. */
  uint32(): number;
  /** Uniform in [0, 1), with 53 random bits. */
  float(): number;
  /** Uniform over 0 … bound − 1. */
  below(bound: number): number;
}

const GOLDEN_RATIO = 0x9e3779b9;

function avalanche(value: number): number {
  let mixed = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
  return mixed ^ (mixed >>> 16);
}

function rotate(value: number, by: number): number {
  return (value << by) | (value >>> (32 - by));
}

/** Blackman and Vigna's xoshiro128** generator. */
class Xoshiro implements Random {
  private first = 0;
  private second = 0;
  private third = 0;
  private fourth = 0;

  constructor(state: Int32Array) {
    [this.first, this.second, this.third, this.fourth] = state;
  }

  uint32(): number {
    const { first, second } = this;
    const third = this.third ^ first;
    const fourth = this.fourth ^ second;
    this.first = first ^ fourth;
    this.second = second ^ third;
    this.third = third ^ (second << 9);
    this.fourth = rotate(fourth, 11);
    return Math.imul(rotate(Math.imul(second, 5), 7), 9) >>> 0;
  }

  float(): number {
    return ((this.uint32() >>> 5) * 67_108_864 + (this.uint32() >>> 6)) / 9_007_199_254_740_992;
  }

  below(bound: number): number {
    return Math.floor(this.float() * bound);
  }
}

/**
 * The stream named by `keys`, such as a seed, a task and a batch. Other keys give an unrelated stream.
 *
 * @example
 * noisyCode.sample(createRandom(1), createShot(noisyCode));
 */
export function createRandom(...keys: readonly (number | string)[]): Random {
  for (const key of keys) {
    if (typeof key === "number" && !Number.isSafeInteger(key)) {
      throw new InputError(`A seed must be an integer of magnitude below 2^53, not ${key}.`);
    }
  }
  const state = Int32Array.of(1, 2, 3, 4);
  const text = JSON.stringify(keys);
  for (let at = 0; at < text.length; at++) {
    state[0] ^= text.charCodeAt(at);
    for (let step = 0; step < 8; step++) {
      state[(step + 1) & 3] += avalanche((state[step & 3] + GOLDEN_RATIO) | 0);
    }
  }
  return new Xoshiro(state);
}
