import { spawnSync } from "node:child_process";
import { appendFileSync, readdirSync, readFileSync, statSync, truncateSync } from "node:fs";
import { dirname } from "node:path";
import { describe, expect, it } from "vitest";
import { CLI, cliOutput, expectRefusal } from "../support/index.js";
import { countsIn, launch, moreRows, probeCommand, rowsIn, scratchFile, shotsIn, unbroken } from "./runs.js";

describe("a study that is broken off", () => {
  it("ends with the counts of an unbroken run after Ctrl-C, kill -9 and a torn line", async () => {
    const out = scratchFile();
    const command = [...probeCommand(3000, 1, out), "--max-errors", "1500", "--workers", "2"];
    const interrupted = launch(command);
    await moreRows(out, 3);
    interrupted.child.kill("SIGINT");
    expect(await interrupted.status).toBe(130);
    expect(interrupted.output).toMatch(/Interrupted/);

    const killed = launch(command);
    await moreRows(out, 3);
    killed.child.kill("SIGKILL");
    await killed.status;
    truncateSync(out, statSync(out).size - 30);

    cliOutput(command);
    const expected = (await unbroken(3000, 1500)) as { shots: number }[];
    expect(countsIn(out)).toEqual(expected);
    expect(shotsIn(out)).toBe(expected[0].shots + expected[1].shots);
    expect(readdirSync(dirname(out))).toEqual(["results.csv"]);
  });

  it("refuses a second writer, and stops when another program writes", async () => {
    const out = scratchFile();
    const command = [...probeCommand(1e6, 20, out), "--workers", "1"];
    const first = launch(command);
    await moreRows(out, 1);
    expectRefusal(command, new RegExp(`being written by process ${first.child.pid}`));
    appendFileSync(out, "\n");
    expect(await first.status).toBe(2);
    expect(first.output).toMatch(/Another program changed/);
    expect(countsIn(out).length).toBeGreaterThan(0);
  });

  it.skipIf(process.platform === "win32")("keeps whole rows when the disk fills, and resumes", async () => {
    const out = scratchFile();
    const command = [...probeCommand(20_000, 0, out), "--workers", "1"];
    const limited = ["-c", 'ulimit -f 4 && exec "$@"', "sh", process.execPath, CLI, ...command];
    const { status, stderr } = spawnSync("sh", [...limited, "--batch-seconds", "0.0001"], { encoding: "utf8" });
    expect([status, stderr]).toEqual([2, expect.stringMatching(/error: Cannot write .*results.csv/)]);
    expect(rowsIn(out).length).toBeGreaterThan(0);
    expect(readFileSync(out, "utf8")).toMatch(/}"\n$/);
    cliOutput(command);
    expect(countsIn(out)).toEqual(await unbroken(20_000));
  });

  it("names a dead worker, and keeps what was counted", () => {
    const out = scratchFile();
    expectRefusal([...probeCommand(1000, 1, out), "--exit-at", "400", "--workers", "1"], /worker thread died/);
    expect(shotsIn(out)).toBeGreaterThan(0);
  });
});
