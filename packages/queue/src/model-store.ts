/**
 * Workers on other machines do not have the file of an error model, and it is too long to go with every job. So the
 * coordinator puts it in Redis, compressed and under its digest, and each worker fetches it once.
 */
import { createHash } from "node:crypto";
import { promisify } from "node:util";
import { gunzip, gzip } from "node:zlib";
import { InputError } from "@gaugekit/core";
import type { ModelTask } from "@gaugekit/simulate";
import type { Redis } from "ioredis";
import { LRUCache } from "lru-cache";

/** A killed coordinator's models lapse. A live one sends a model again when a worker misses it. */
const LAPSE_SECONDS = 3600;
/** That of a text file. */
const MAX_MODEL_BYTES = 256 * 2 ** 20;

function keyOf(digest: string): string {
  return `gaugekit:model:${digest}`;
}

function digestOf(text: string | Uint8Array): string {
  return createHash("sha256").update(text).digest("hex");
}

/** The coordinator's end. */
export class ModelUploads {
  private readonly redis: Redis;
  private readonly digests = new WeakMap<ModelTask["model"], string>();
  private readonly uploads = new Map<string, Promise<unknown>>();

  constructor(redis: Redis) {
    this.redis = redis;
  }

  digest(model: ModelTask["model"]): string {
    const digest = this.digests.get(model) ?? digestOf(model.text);
    this.digests.set(model, digest);
    return digest;
  }

  /** Makes sure that Redis has the model. Jobs that ask at the same time share one upload. */
  async upload(model: ModelTask["model"]): Promise<void> {
    const key = keyOf(this.digest(model));
    const send = async (): Promise<void> => {
      if (await this.redis.exists(key)) return;
      await this.redis.set(key, await promisify(gzip)(model.text, { level: 1 }), "EX", LAPSE_SECONDS);
    };
    const upload = (this.uploads.get(key) ?? Promise.resolve()).then(send, send);
    this.uploads.set(key, upload);
    await upload;
  }

  async removeAll(): Promise<void> {
    if (this.uploads.size > 0) await this.redis.del([...this.uploads.keys()]);
  }
}

/** The worker's end. It gives the text of a model, or nothing if Redis does not have it. */
export function createModelFetcher(redis: Redis): (digest: string) => Promise<string | undefined> {
  const texts = new LRUCache<string, string>({
    maxSize: MAX_MODEL_BYTES,
    sizeCalculation: (text: string): number => Math.max(1, text.length),
    ignoreFetchAbort: true,
    async fetchMethod(digest: string): Promise<string | undefined> {
      const packed = await redis.getBuffer(keyOf(digest));
      if (!packed) return undefined;
      const bytes = await promisify(gunzip)(packed, { maxOutputLength: MAX_MODEL_BYTES }).catch(() => undefined);
      if (bytes && digestOf(bytes) === digest) return bytes.toString();
      throw new InputError(`Redis holds something else than the job's error model under ${keyOf(digest)}.`);
    },
  });
  return (digest: string): Promise<string | undefined> => texts.fetch(digest);
}
