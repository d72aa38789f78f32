import { expect, it } from "vitest";
import { createChecker, VERSIONS } from "./protocol.js";

const check = createChecker();
const job = {
  strongId: "0".repeat(64),
  plugins: { noise: "0.1.0" },
  task: { code: { family: "tscc", size: 4 }, noise: { name: "depolarizing", p: 0.1 }, decoder: { chain: "paper" } },
  batch: { seed: 1, from: 10, to: 20, maxErrors: 3, maxSeconds: 1 },
};
const counts = { shots: 10, errors: 3, discards: 0, seconds: 0.1, customCounts: {} };

it("takes a well-formed job and its answer", () => {
  expect(check.job({ versions: VERSIONS, job })).toEqual(job);
  expect(check.answer({ worker: "w", counts }, job)).toEqual({ worker: "w", counts });
});

it.each([
  [null, /malformed/],
  [{ versions: { ...VERSIONS, "@gaugekit/core": "9.0.0" }, novel: 1 }, /needs version 9.0.0 of @gaugekit\/core/],
  [{ versions: VERSIONS, job: { ...job, path: "./plugin.js" } }, /unknown key "path"/],
  [{ versions: VERSIONS, job: { ...job, batch: { ...job.batch, to: -1 } } }, /job.batch.to must be >= 0/],
])("refuses a job and says why", (data, message) => {
  expect(() => check.job(data)).toThrow(message);
});

it.each([{ shots: 11 }, { shots: 0, errors: 0 }, { errors: 4 }, { errors: 0.5 }])("refuses the answer %o", (change) => {
  expect(() => check.answer({ worker: "w", counts: { ...counts, ...change } }, job)).toThrow(/fit no batch|malformed/);
});
