import { existsSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { delimiter, join } from "node:path";
import { describe, it } from "vitest";

/** The full path of a program on PATH. */
export function findProgram(name: string): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  return folders.map((folder) => join(folder, name)).find(existsSync);
}

type Suite = (path: string) => void;

function describeIfFound(program: string, name: string, suite: Suite, mustRun: boolean): void {
  const path = findProgram(program);
  describe(name, () => {
    if (path) return suite(path);
    it(`needs ${program}`, ({ skip }) => {
      if (mustRun) throw new Error(`${program} is not on PATH, and under CI this suite may not be skipped.`);
      skip(`${program} is not on PATH`);
    });
  });
}

/** A suite that needs a program which `.ci/run` installs. Without it, the suite is skipped by name, or fails under CI. */
export function describeWith(program: "redis-server" | "chromium", name: string, suite: Suite): void {
  describeIfFound(program, name, suite, !["", "0", "false"].includes(process.env.CI ?? ""));
}

/** A cross-check against another project's program. Without it, the suite is skipped by name. */
export function describeWithPeer(program: "stim" | "pymatching", name: string, suite: Suite): void {
  describeIfFound(program, name, suite, false);
}

/** A loopback port that nothing listens on. */
export function freePort(): Promise<number> {
  return new Promise((resolve, reject) => {
    const server = createServer().on("error", reject);
    server.listen(0, "127.0.0.1", () => {
      const { port } = server.address() as AddressInfo;
      server.close(() => resolve(port));
    });
  });
}
