import { InputError, messageOf } from "@gaugekit/core";
import type { PluginSelection } from "@gaugekit/core/node";
import { createSimulationThread, type Job, type SimulationThread } from "@gaugekit/simulate";
import { type Answer, type Checker, createChecker, requireSameVersions } from "./protocol.js";

const MOST_REMEMBERED = 10_000;

/** The threads of one worker. They load only the plugins of its own selection, whatever a job names. */
export class Crew {
  private readonly name: string;
  private readonly threads: readonly SimulationThread[];
  private readonly idle: SimulationThread[];
  private readonly check: Checker = createChecker();
  /** The tasks that were found to be the same here as where they came from. */
  private readonly vouched = new Set<string>();

  constructor(name: string, plugins: PluginSelection, threads: number) {
    this.name = name;
    this.threads = Array.from({ length: threads }, () => createSimulationThread(plugins));
    this.idle = [...this.threads];
  }

  /** Call it at most once for each thread at a time. */
  async answer(data: unknown): Promise<Answer> {
    const worker = this.name;
    const thread = this.idle.pop() as SimulationThread;
    let job: Job | undefined;
    try {
      job = await this.vouchFor(data, thread);
      return { worker, counts: await thread.run(job) };
    } catch (error) {
      return job ? { worker, failure: messageOf(error) } : { worker, refusal: messageOf(error) };
    } finally {
      this.idle.push(thread);
    }
  }

  async close(): Promise<void> {
    await Promise.all(this.threads.map((thread) => thread.close()));
  }

  private async vouchFor(data: unknown, thread: SimulationThread): Promise<Job> {
    const job = this.check.job(data);
    const key = job.strongId + JSON.stringify(job.plugins);
    if (this.vouched.has(key)) return job;
    const { plugins, strongId } = await thread.compile(job.task);
    requireSameVersions(job.plugins, plugins);
    if (strongId !== job.strongId) throw new InputError("The worker's plugins build another task from the same names.");
    if (this.vouched.size >= MOST_REMEMBERED) this.vouched.clear();
    this.vouched.add(key);
    return job;
  }
}
