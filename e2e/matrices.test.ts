import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { cliOutput, describeWithPeer, expectRefusal, scratchFolder } from "./support/index.js";

const folder = scratchFolder();
const exported = (...code) => JSON.parse(cliOutput(["export", ...code]));

function save(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

test("a code's gauge matrix reads back as the same generators", () => {
  const file = save("tscc.mtx", cliOutput(["export", "tscc", "--size", "2", "--format", "mtx"]));
  expect(exported("custom", "--gauge-matrix", file).gauge).toEqual(exported("tscc", "--size", "2").gauge);
});

test("a file under the wrong flag gets the name of the right one", () => {
  const matrix = save("x.txt", "1 1 0 0\n0 0 1 1\n");
  expectRefusal(["info", "custom", "--code-file", matrix], /x\.txt holds a matrix.*--gauge-matrix.*--gauge-x/);
  expectRefusal(["info", "custom", "--gauge-matrix", save("code.json", "{}")], /--code-file/);
  expectRefusal(["info", "custom", "--gauge-x", matrix], /--gauge-z/);
});

// PyMatching brings SciPy into its environment.
describeWithPeer("pymatching", "SciPy", (peer) => {
  test("reads exported matrices, and what it writes is read", () => {
    const code = ["subsystem-surface", "--lattice", "planar", "--size", "3"];
    for (const list of ["gauge", "stabilizers", "logicals"]) {
      save(`${list}.mtx`, cliOutput(["export", ...code, "--format", "mtx", "--operators", list]));
    }
    const script = `
import numpy as np, scipy.io as io, scipy.sparse as sparse
g, s, l = (io.mmread(f"{name}.mtx").toarray() for name in ("gauge", "stabilizers", "logicals"))
products = lambda a, b: a @ np.roll(b, 21, axis=1).T % 2
print(s.shape, products(s, g).sum(), products(l, g).sum(), products(l, l).tolist())
io.mmwrite("x.mtx", sparse.coo_matrix(g[:12, :21].astype(np.uint8)))
io.mmwrite("z.mtx", g[12:, 21:].astype(float))`;
    const printed = execFileSync(join(dirname(peer), "python"), ["-c", script], { cwd: folder, encoding: "utf8" });
    expect(printed).toBe("(16, 42) 0 0 [[0, 1], [1, 0]]\n");
    const matrices = ["--gauge-x", join(folder, "x.mtx"), "--gauge-z", join(folder, "z.mtx")];
    expect(exported("custom", ...matrices).gauge).toEqual(exported(...code).gauge);
  });
});
