import { createRequire } from "node:module";
import { checkSchema, createSchemaCompiler, InputError, type JsonSchema } from "@gaugekit/core";
import type { Counts, Job } from "@gaugekit/simulate";

export const QUEUE_NAME = "gaugekit";

export type Versions = Readonly<Record<string, string>>;

/** What goes into Redis: names and numbers, with no path, package or code that a worker could be made to load. */
export interface Message {
  readonly versions: Versions;
  readonly job: Job;
}

/** A worker refuses a job that it cannot vouch for; a job fails when it goes wrong on a worker that could. */
export type Answer = { readonly worker: string } & (
  | { readonly counts: Counts }
  | { readonly refusal: string }
  | { readonly failure: string }
);

const require = createRequire(import.meta.url);

/** The packages that decide what a job means. */
export const VERSIONS: Versions = Object.fromEntries(
  ["@gaugekit/core", "@gaugekit/simulate", "@gaugekit/queue"].map((name) => [
    name,
    require(`${name}/package.json`).version,
  ]),
);

const text: JsonSchema = { type: "string" };
const name: JsonSchema = { type: "string", maxLength: 1100 };
const options: JsonSchema = { type: "object" };
const whole: JsonSchema = { type: "integer", minimum: 0, maximum: Number.MAX_SAFE_INTEGER };

function record(required: Record<string, JsonSchema>, optional: Record<string, JsonSchema> = {}): JsonSchema {
  const properties = { ...required, ...optional };
  return { type: "object", required: Object.keys(required), properties, additionalProperties: false };
}

function mapOf(values: JsonSchema): JsonSchema {
  return { type: "object", additionalProperties: values };
}

const versionsSchema: JsonSchema = { type: "object", required: ["versions"], properties: { versions: mapOf(name) } };

const messageSchema = record({
  versions: mapOf(name),
  job: record({
    strongId: { type: "string", pattern: "^[0-9a-f]{64}$" },
    plugins: mapOf(name),
    task: record({
      code: record(
        { family: name },
        { lattice: name, size: whole, latticeOptions: options, transforms: { type: "array", items: name }, options },
      ),
      noise: record({ name, p: { type: "number", minimum: 0, maximum: 1 } }, { options }),
      decoder: record({ chain: name }, { options: mapOf(options) }),
    }),
    batch: record(
      { seed: whole, from: whole, to: whole, maxSeconds: { type: "number", minimum: 0, maximum: 3600 } },
      { maxErrors: whole },
    ),
  }),
});

const countsSchema = record({
  shots: whole,
  errors: whole,
  discards: { const: 0 },
  seconds: { type: "number", minimum: 0, maximum: 1e9 },
  customCounts: mapOf(whole),
});

const answerSchema: JsonSchema = {
  ...record({ worker: name }, { counts: countsSchema, refusal: text, failure: text }),
  minProperties: 2,
  maxProperties: 2,
};

export function requireSameVersions(wanted: Versions, own: Versions): void {
  const differing = Object.keys({ ...wanted, ...own }).find((key) => wanted[key] !== own[key]);
  if (differing === undefined) return;
  const [theirs, ours] = [wanted, own].map((versions) => versions[differing] ?? "none");
  throw new InputError(`The job needs version ${theirs} of ${differing}, but the worker has ${ours}.`);
}

export interface Checker {
  /** Throws unless `data` is a job of these very versions. */
  job(data: unknown): Job;
  /** Throws unless `data` can be the answer to `job`. */
  answer(data: unknown, job: Job): Answer;
}

export function createChecker(): Checker {
  const compile = createSchemaCompiler();
  return {
    job(data: unknown): Job {
      // Another version's jobs may have another shape, and then the version is the thing to report.
      checkSchema(versionsSchema, data, "The job is malformed", compile);
      requireSameVersions((data as Message).versions, VERSIONS);
      checkSchema(messageSchema, data, "The job is malformed", compile);
      return (data as Message).job;
    },
    answer(data: unknown, { batch }: Job): Answer {
      checkSchema(answerSchema, data, "A worker's answer is malformed", compile);
      const answer = data as Answer;
      if (!("counts" in answer)) return answer;
      const { shots, errors } = answer.counts;
      if (shots >= 1 && shots <= batch.to - batch.from && errors <= Math.min(shots, batch.maxErrors ?? shots)) {
        return answer;
      }
      throw new InputError(`The worker ${answer.worker} gave ${errors} errors in ${shots} shots, which fit no batch.`);
    },
  };
}
