/**
 * Decides whether a point goes on under an id that its results file holds. A fingerprint settles most cases, but it
 * can miss a change that touches few syndromes, and the oldest rows have none. So stored shots are also replayed: a
 * row says which shots it holds, and an unchanged point gives the same counts on them again.
 */
import { canonicalJson } from "../canonical-json.js";
import { groupBy } from "../group-by.js";
import { endOf, type Segment } from "../results/ledger.js";
import type { MergedTask } from "../results/merge.js";
import type { ResultsFile } from "../results/results-file.js";
import type { TaskLabel } from "../results/row.js";
import { pointKey, versionMark, versionNumber } from "../results/versions.js";
import { type Counts, isLogicalCount } from "../shots/counts.js";
import { FINGERPRINT_LENGTH } from "../workers/fingerprint.js";
import { type Metadata, sha256, withFingerprint } from "../workers/identity.js";
import { type Compiled, describeTask, type Runner } from "../workers/task.js";

/** How many seconds of stored work to replay, given the errors in the rows that are already chosen. */
type Budget = (errors: number) => number;

/** Equal counts say little about rows that hold fewer errors than this, unless all rows are replayed. */
const FEWEST_ERRORS = 10;
const WITH_FINGERPRINT: Budget = () => 0.25;
const WITHOUT_FINGERPRINT: Budget = (errors) => (errors < FEWEST_ERRORS ? 600 : errors < 200 ? 10 : 0.5);
const NOTED_SECONDS = 15;
const FINGERPRINT_MARK = "fingerprint=";

/** The rows with the most errors for their cost. */
function chooseReplay(
  segments: readonly Segment[],
  budget: Budget,
): { chosen: Segment[]; errors: number; seconds: number } {
  const worth = ({ counts }: Segment): number => (counts.errors + 0.5) / (counts.seconds + 1e-4);
  const chosen: Segment[] = [];
  let [errors, seconds] = [0, 0];
  for (const segment of segments.toSorted((a, b) => worth(b) - worth(a))) {
    if (seconds + segment.counts.seconds > budget(errors)) continue;
    chosen.push(segment);
    errors += segment.counts.errors;
    seconds += segment.counts.seconds;
  }
  return { chosen, errors, seconds };
}

/** Says where the first row that comes out differently lies, and how it comes out. */
async function findDifference(
  compiled: Compiled,
  segments: readonly Segment[],
  runner: Runner,
): Promise<string | undefined> {
  const { task, strongId, plugins, metadata } = compiled;
  for (const segment of segments) {
    const { seed, from, counts: stored } = segment;
    // A decoder's counters may change while its answers do not. Without observables they are all there is.
    const names = Object.keys(stored.customCounts).filter((name) => metadata.observables === 0 || isLogicalCount(name));
    const summarise = ({ shots, errors, discards, customCounts }: Counts): string =>
      canonicalJson([seed, from, shots, errors, discards, names.map((name) => customCounts[name] ?? 0)]);
    const batch = { seed, from, to: endOf(segment), maxErrors: stored.errors + 1 };
    const replayed = summarise(await runner.run({ task, strongId, plugins, batch }));
    if (replayed !== summarise(stored)) return replayed;
  }
  return undefined;
}

function isDecoderOption(key: string): boolean {
  return key.startsWith("decoder_");
}

/** A new version of a decoder may have gained or lost options. */
function looseKey({ decoder, metadata }: TaskLabel): string {
  return pointKey({
    decoder,
    metadata: Object.fromEntries(Object.entries(metadata).filter(([key]) => !isDecoderOption(key))),
  });
}

function agreeOnOptions(a: Metadata, b: Metadata): boolean {
  const shared = Object.keys(a).filter((key) => isDecoderOption(key) && key in b);
  return shared.every((key) => canonicalJson(a[key]) === canonicalJson(b[key]));
}

function listPoints(points: readonly string[]): string {
  const others = points.length - 1;
  return others === 0 ? points[0] : `${points[0]}, and ${others} other ${others === 1 ? "point" : "points"}`;
}

/** What a results file holds of the points of a study. */
export class History {
  private readonly file?: ResultsFile;
  private readonly onNote?: (note: string) => void;
  private readonly versions: ReadonlyMap<string, readonly MergedTask[]>;
  private readonly changed: string[] = [];
  private readonly unchecked: string[] = [];

  constructor(file: ResultsFile | undefined, onNote: ((note: string) => void) | undefined) {
    this.file = file;
    this.onNote = onNote;
    this.versions = groupBy(file?.saved.values() ?? [], ({ result }) => looseKey(result));
  }

  /** Which points could not go on under their stored ids. */
  get notes(): string[] {
    const outcome = `New shots go under a new id; the old rows stay in ${this.file?.path}.`;
    const causes: [string[], string][] = [
      [this.changed, "The fault model or the decoder's answers have changed for"],
      [this.unchecked, "Rows without a fingerprint are too long to replay, so a change cannot be ruled out for"],
    ];
    return causes
      .filter(([points]) => points.length > 0)
      .map(([points, cause]) => `${cause} ${listPoints(points.toSorted())}. ${outcome}`);
  }

  /** The id and the metadata under which the point's new rows go. */
  async labelFor(compiled: Compiled, runner: Runner): Promise<TaskLabel> {
    const label = await this.findVersion(compiled, runner);
    const others = this.versionsOf(label).filter(({ result }) => result.strongId !== label.strongId);
    if (others.length === 0) return label;
    return { ...label, marks: [...(label.marks ?? []), versionMark(1 + Math.max(...others.map(versionNumber)))] };
  }

  private versionsOf(label: TaskLabel): MergedTask[] {
    return (this.versions.get(looseKey(label)) ?? []).filter(({ result }) =>
      agreeOnOptions(result.metadata, label.metadata),
    );
  }

  private async findVersion(compiled: Compiled, runner: Runner): Promise<TaskLabel> {
    const decoder = compiled.task.decoder.chain;
    const name = `${describeTask(compiled.task)} with ${decoder}`;
    let label: TaskLabel = { decoder, strongId: compiled.strongId, metadata: compiled.metadata };
    for (let saved = this.saved(label.strongId); saved; saved = this.saved(label.strongId)) {
      const difference = await findDifference(compiled, chooseReplay(saved.segments, WITH_FINGERPRINT).chosen, runner);
      if (difference === undefined) return label;
      const fingerprint = sha256([label.metadata.fingerprint, difference]).slice(0, FINGERPRINT_LENGTH);
      label = { decoder, ...withFingerprint(compiled, fingerprint) };
    }
    const oldest = label.strongId === compiled.strongId ? this.saved(compiled.pointId) : undefined;
    const verdict = oldest && (await this.judgeOldest(compiled, oldest, runner));
    if (oldest && verdict === "same") {
      const marks = [FINGERPRINT_MARK + compiled.metadata.fingerprint];
      return { decoder, strongId: compiled.pointId, metadata: oldest.result.metadata, marks };
    }
    if (verdict === "unknown") this.unchecked.push(name);
    else if (oldest || this.versionsOf(label).length > 0) this.changed.push(name);
    return label;
  }

  private saved(strongId: string): MergedTask | undefined {
    return this.file?.saved.get(strongId);
  }

  /** Their metadata cannot gain a fingerprint, so the rows that were added to them carry it as a mark. */
  private async judgeOldest(
    compiled: Compiled,
    { segments, marks }: MergedTask,
    runner: Runner,
  ): Promise<"same" | "changed" | "unknown"> {
    const known = marks.filter((mark) => mark.startsWith(FINGERPRINT_MARK));
    if (known.some((mark) => mark !== FINGERPRINT_MARK + compiled.metadata.fingerprint)) return "changed";
    const { chosen, errors, seconds } = chooseReplay(
      segments,
      known.length > 0 ? WITH_FINGERPRINT : WITHOUT_FINGERPRINT,
    );
    if (known.length === 0 && errors < FEWEST_ERRORS && chosen.length < segments.length) return "unknown";
    if (seconds > NOTED_SECONDS) {
      const task = describeTask(compiled.task);
      this.onNote?.(
        `Replaying about ${Math.round(seconds)} s of the stored shots of ${task}, to see that it has not changed.`,
      );
    }
    return (await findDifference(compiled, chosen, runner)) === undefined ? "same" : "changed";
  }
}
