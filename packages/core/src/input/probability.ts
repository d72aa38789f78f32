import { InputError } from "../errors.js";

/** Throws an `InputError` unless `value` is a number from 0 to 1. */
export function checkProbability(value: number, name: string): void {
  if (typeof value !== "number" || !(value >= 0 && value <= 1)) {
    throw new InputError(`${name} must be a probability from 0 to 1, not ${value}.`);
  }
}
