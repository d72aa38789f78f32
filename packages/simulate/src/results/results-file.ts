import {
  closeSync,
  existsSync,
  fdatasyncSync,
  fstatSync,
  ftruncateSync,
  mkdirSync,
  openSync,
  realpathSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname } from "node:path";
import { GaugekitError, InputError, isGaugekitError } from "@gaugekit/core";
import { fileError } from "@gaugekit/core/node";
import { readFileBytes } from "./bytes.js";
import type { Segment } from "./ledger.js";
import { lockFile } from "./lock.js";
import { type MergedTask, mergeRows } from "./merge.js";
import { type ParsedFile, parseResults } from "./parse.js";
import { type TaskLabel, writeRow } from "./row.js";
import { formatLine, USUAL_HEADER } from "./table.js";

const SYNC_MILLISECONDS = 5000;

function encode(text: string, encoding: ParsedFile["encoding"]): Buffer {
  if (encoding === "utf-8") return Buffer.from(text);
  return encoding === "utf-16le" ? Buffer.from(text, "utf16le") : Buffer.from(text, "utf16le").swap16();
}

/** A results file that this process alone appends to. It is not touched before {@link ResultsFile.begin}. */
export class ResultsFile {
  readonly path: string;
  readonly saved: ReadonlyMap<string, MergedTask>;
  readonly isTorn: boolean;
  private readonly layout: Omit<ParsedFile, "rows">;
  private readonly unlock: () => void;
  private descriptor?: number;
  private size: number;
  /** Nothing is written after a failure, as it would leave a gap. */
  private failure?: GaugekitError;
  private syncedAt = performance.now();

  constructor(path: string) {
    this.path = path;
    this.unlock = this.writing(() => {
      mkdirSync(dirname(path), { recursive: true });
      if (!existsSync(path)) return lockFile(path, path);
      if (statSync(path).isFile()) return lockFile(realpathSync(path), path);
      throw new InputError(`Cannot keep results in ${path}: it is not a regular file.`);
    });
    try {
      const bytes = existsSync(path) ? readFileBytes(path) : new Uint8Array();
      const { rows, ...layout } = parseResults(bytes, path);
      if (layout.header && !layout.header.columns.includes("custom_counts")) {
        throw new InputError(`${path} has no column custom_counts, which resuming needs. Write to another file.`);
      }
      this.layout = layout;
      this.size = bytes.length;
      this.isTorn = layout.intactBytes < bytes.length;
      this.saved = mergeRows(rows);
    } catch (error) {
      this.unlock();
      throw error;
    }
  }

  /** Drops a torn last line, and sees to it that the file has a header and ends in a line end. */
  begin(): void {
    const { header, intactBytes, lacksLineEnd, lineEnd } = this.layout;
    this.writing(() => {
      this.descriptor = openSync(this.path, "a");
      this.requireUnchanged(this.descriptor);
      if (this.isTorn) ftruncateSync(this.descriptor, intactBytes);
      this.size = intactBytes;
    });
    this.write((lacksLineEnd ? lineEnd : "") + (header ? "" : USUAL_HEADER.columns.join() + lineEnd));
  }

  append(task: TaskLabel, segment: Segment): void {
    const { columns, delimiter } = this.layout.header ?? USUAL_HEADER;
    const cells = writeRow(task, segment);
    const fields = columns.map((name) => (Object.hasOwn(cells, name) && cells[name]) || "");
    this.write(formatLine(fields, delimiter) + this.layout.lineEnd);
  }

  close(): void {
    const { descriptor } = this;
    try {
      if (descriptor !== undefined) this.writing(() => fdatasyncSync(descriptor));
    } finally {
      this.unlock();
      if (descriptor !== undefined) closeSync(descriptor);
    }
  }

  private write(text: string): void {
    const descriptor = this.descriptor as number;
    const bytes = encode(text, this.layout.encoding);
    this.writing(() => {
      this.requireUnchanged(descriptor);
      try {
        writeFileSync(descriptor, bytes);
      } catch (error) {
        // A full disk takes part of a row, which other tools could not read.
        ftruncateSync(descriptor, this.size);
        throw error;
      }
      this.size += bytes.length;
      if (performance.now() - this.syncedAt < SYNC_MILLISECONDS) return;
      fdatasyncSync(descriptor);
      this.syncedAt = performance.now();
    });
  }

  /** The lock binds only gaugekit: an editor or sinter shows itself by what it does to the file. */
  private requireUnchanged(descriptor: number): void {
    const [held, named] = [fstatSync(descriptor), statSync(this.path, { throwIfNoEntry: false })];
    if (held.size === this.size && held.ino === named?.ino) return;
    throw new GaugekitError(
      "environment",
      `Another program changed or moved ${this.path} during the run. Stop it, and run the command again to resume.`,
    );
  }

  private writing<Result>(act: () => Result): Result {
    if (this.failure) throw this.failure;
    try {
      return act();
    } catch (error) {
      this.failure = isGaugekitError(error) ? error : fileError(error, "write", this.path);
      throw this.failure;
    }
  }
}
