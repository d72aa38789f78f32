import { existsSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { delimiter, join } from "node:path";
import { describe, it } from "vitest";
import { UNDER_CI } from "./ci.js";

/** The full path of a program on PATH. */
export function findProgram(name: string): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  return folders.map((folder) => join(folder, name)).find(existsSync);
}

type Suite = (path: string) => void;

/** A suite that needs another program. Without it, the suite is skipped by name, or fails under CI. */
export function describeWith(program: string, name: string, suite: Suite): void {
  const path = findProgram(program);
  describe(name, () => {
    if (path) return suite(path);
    it(`needs ${program}`, ({ skip }) => {
      if (UNDER_CI) throw new Error(`${program} is not on PATH, and under CI this suite may not be skipped.`);
      skip(`${program} is not on PATH`);
    });
  });
}

/** A cross-check against another project's program. */
export function describeWithPeer(program: "stim" | "pymatching" | "sinter", name: string, suite: Suite): void {
  describeWith(program, name, suite);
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
