import { createRequire } from "node:module";
import { checkSchema, createSchemaCompiler, InputError, type JsonSchema } from "@gaugekit/core";
import type { Counts, Job, ModelTask, Task } from "@gaugekit/simulate";

export const QUEUE_NAME = "gaugekit";

export type Versions = Readonly<Record<string, string>>;

/** A job with its error model, if it has one, stood for by a digest. */
export interface SentJob extends Omit<Job, "task"> {
  readonly task:
    | Task
    | (Omit<ModelTask, "model"> & { readonly model: { readonly name: string; readonly digest: string } });
}

/** What goes into Redis: names and numbers, with no path, package or code that a worker could be made to load. */
export interface Message {
  readonly versions: Versions;
  readonly job: SentJob;
}

/** A worker refuses a job that it cannot verify; a job fails when it goes wrong on a worker that could. */
export type Answer = { readonly worker: string } & (
  | { readonly counts: Counts }
  | { readonly refusal: string }
  | { readonly failure: string }
  | { readonly lacksModel: true }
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

const digest: JsonSchema = { type: "string", pattern: "^[0-9a-f]{64}$" };
const decoder = record({ chain: name }, { options: mapOf(options) });
const minGap: JsonSchema = { type: "number", minimum: 0 };

const codeTaskSchema = record(
  {
    code: record(
      { family: name },
      { lattice: name, size: whole, latticeOptions: options, transforms: { type: "array", items: name }, options },
    ),
    noise: record({ name, p: { type: "number", minimum: 0, maximum: 1 } }, { options }),
    decoder,
  },
  { minGap },
);

const modelTaskSchema = record({ model: record({ name: text, digest }), decoder }, { minGap });

const messageSchema = record({
  versions: mapOf(name),
  job: record({
    strongId: digest,
    plugins: mapOf(name),
    task: options,
    batch: record(
      { seed: whole, from: whole, to: whole, maxSeconds: { type: "number", minimum: 0, maximum: 3600 } },
      { maxErrors: whole },
    ),
  }),
});

const countsSchema = record({
  shots: whole,
  errors: whole,
  discards: whole,
  seconds: { type: "number", minimum: 0, maximum: 1e9 },
  customCounts: mapOf(whole),
});

const answerSchema: JsonSchema = {
  ...record({ worker: name }, { counts: countsSchema, refusal: text, failure: text, lacksModel: { const: true } }),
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
  job(data: unknown): SentJob;
  /** Throws unless `data` can be the answer to `job`. */
  answer(data: unknown, job: SentJob): Answer;
}

export function createChecker(): Checker {
  const compile = createSchemaCompiler();
  return {
    job(data: unknown): SentJob {
      // Another version's jobs may have another shape, and then the version is the thing to report.
      checkSchema(versionsSchema, data, "The job is malformed", compile);
      requireSameVersions((data as Message).versions, VERSIONS);
      checkSchema(messageSchema, data, "The job is malformed", compile);
      const { job } = data as Message;
      checkSchema(
        "model" in job.task ? modelTaskSchema : codeTaskSchema,
        job.task,
        "The job's task is malformed",
        compile,
      );
      return job;
    },
    answer(data: unknown, { batch, task }: SentJob): Answer {
      checkSchema(answerSchema, data, "A worker's answer is malformed", compile);
      const answer = data as Answer;
      if (!("counts" in answer)) return answer;
      const { shots, errors, discards } = answer.counts;
      const fitsRange = shots >= 1 && shots <= batch.to - batch.from && errors + discards <= shots;
      if (fitsRange && errors <= (batch.maxErrors ?? shots) && (discards === 0 || task.minGap !== undefined))
        return answer;
      throw new InputError(
        `The worker ${answer.worker} gave ${errors} errors and ${discards} discards in ${shots} shots, which fit no batch.`,
      );
    },
  };
}
