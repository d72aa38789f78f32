import { InputError, messageOf } from "@gaugekit/core";
import type { PluginSelection } from "@gaugekit/core/node";
import type { Job } from "@gaugekit/simulate";
import type { AnyTask } from "@gaugekit/simulate/internal/workers/task";
import { TaskThread } from "@gaugekit/simulate/internal/workers/thread";
import { LRUCache } from "lru-cache";
import { type Answer, type Checker, createChecker, requireSameVersions, type SentJob } from "./protocol.js";

/** Gives the text of an error model, or nothing if it is not to be had. */
type FetchModel = (digest: string) => Promise<string | undefined>;

/** The threads of one worker. They load only the plugins of its own selection, whatever a job names. */
export class ThreadPool {
  private readonly name: string;
  private readonly fetchModel: FetchModel;
  private readonly threads: readonly TaskThread[];
  private readonly idle: TaskThread[];
  private readonly check: Checker = createChecker();
  /** The tasks that were found to be the same here as where they came from. */
  private readonly verified = new LRUCache<string, true>({ max: 10_000 });

  constructor(name: string, plugins: PluginSelection, threads: number, fetchModel: FetchModel) {
    this.name = name;
    this.fetchModel = fetchModel;
    this.threads = Array.from({ length: threads }, () => new TaskThread(plugins));
    this.idle = [...this.threads];
  }

  /** Call it at most once for each thread at a time. */
  async answer(data: unknown): Promise<Answer> {
    const worker = this.name;
    const thread = this.idle.pop() as TaskThread;
    let isAccepted = false;
    try {
      const job = await this.withModel(this.check.job(data));
      if (!job) return { worker, lacksModel: true };
      await this.verify(job, thread);
      isAccepted = true;
      return { worker, counts: await thread.run(job) };
    } catch (error) {
      return isAccepted ? { worker, failure: messageOf(error) } : { worker, refusal: messageOf(error) };
    } finally {
      this.idle.push(thread);
    }
  }

  async close(): Promise<void> {
    await Promise.all(this.threads.map((thread) => thread.close()));
  }

  private async withModel({ task, ...job }: SentJob): Promise<Job<AnyTask> | undefined> {
    if (!("model" in task)) return { ...job, task };
    const text = await this.fetchModel(task.model.digest);
    return text === undefined ? undefined : { ...job, task: { ...task, model: { name: task.model.name, text } } };
  }

  private async verify(job: Job<AnyTask>, thread: TaskThread): Promise<void> {
    const key = job.strongId + JSON.stringify(job.plugins);
    if (this.verified.get(key)) return;
    const { plugins, strongId } = await thread.compile(job.task);
    requireSameVersions(job.plugins, plugins);
    if (strongId !== job.strongId) {
      throw new InputError(
        "From the same names and versions, the worker gets another fault model or other answers from the decoder. Give both ends the same build of gaugekit and of each plugin.",
      );
    }
    this.verified.set(key, true);
  }
}
