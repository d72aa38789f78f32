import { readFileSync } from "node:fs";
import { createRandom, isGaugekitError } from "@gaugekit/core";
import { describe, expect, test } from "vitest";
import { latticeFileSchema, parseLatticeFile } from "../index.js";
import { TETRAHEDRON } from "../testing/surfaces.js";

const JSON_TEXT = JSON.stringify({ faces: TETRAHEDRON });

function off({ header = "OFF\n4 4 6", afterVertex = "", afterFace = "" } = {}) {
  const vertices = ["0 0 0", "1.5 -0 .5", "0 1e-3 +2.", "0 0 1"].map((line) => line + afterVertex);
  return [header, ...vertices, ...TETRAHEDRON.map((face) => `3 ${face.join(" ")}${afterFace}`), ""].join("\n");
}

test("the shipped schema is the one that is checked", () => {
  const shipped = readFileSync(new URL("../../schemas/lattice.schema.json", import.meta.url), "utf8");
  expect(JSON.parse(shipped)).toEqual(latticeFileSchema);
});

describe("JSON", () => {
  test("is named after its file, unless it has a name", () => {
    expect(parseLatticeFile(`\uFEFF\r\n${JSON_TEXT}`, "C:\\maps\\ball.JSON")).toEqual({
      faces: TETRAHEDRON,
      name: "ball",
    });
    const named = JSON.stringify({ $schema: "x", version: 1, name: "own", description: "a note", faces: TETRAHEDRON });
    expect(parseLatticeFile(named, "ball.txt")).toEqual({ faces: TETRAHEDRON, name: "own" });
  });

  test.each([
    [" \n", "a.json is empty"],
    [JSON_TEXT.slice(0, -3), "is not valid JSON"],
    ["[[0, 1, 2]]", "must be object"],
    ['{"face": []}', "required property 'faces'"],
    ['{"faces": [[0, 1, "2"]]}', 'faces[0][2] must be integer, not "2"'],
    ['{"faces": [[0, 1, 2]], "holes": []}', 'unknown key "holes"'],
    ['{"faces": [[0, 1, 2]], "version": 2}', "version must be 1"],
    ['{"faces": [[0, 1, 2]]}', "a.json is not a closed connected surface: edge 0–1 is open"],
  ])("%j is refused", (text, message) => {
    expect(() => parseLatticeFile(text, "a.json")).toThrow(message);
  });
});

describe("OFF", () => {
  test.each([
    ["as specified", off()],
    ["with comments and blank lines", off({ header: "# mesh\n\nOFF # kind\n# counts\n4 4 6\n", afterFace: "#x" })],
    ["with counts on the header line", off({ header: "OFF 4 4 6" })],
    ["with counts stuck to the keyword", off({ header: "OFF4 4 0" })],
    ["without the keyword or the edge count", off({ header: "4 4" })],
    ["with face colours", off({ afterFace: " 0.5 0.5 1.0 1" })],
    ["with a colour index", off({ afterFace: " 2" })],
    ["as COFF", off({ header: "COFF\n4 4 6", afterVertex: " 255 0 0 255" })],
    ["as NOFF", off({ header: "NOFF\n4 4 6", afterVertex: " 0 0 1" })],
    ["as STCNOFF", off({ header: "STCNOFF\n4 4 6", afterVertex: " 0 0 1 1 1 1 1 0 0" })],
    ["with a stated dimension", off({ header: "nOFF\n3\n4 4 6" })],
    ["from Windows, with tabs", `\uFEFF${off().replaceAll("\n", " \r\n").replaceAll(" ", "\t")}`],
  ])("is read %s", (_, text) => {
    expect(parseLatticeFile(text, "dir/a.off")).toEqual({ faces: TETRAHEDRON, name: "a" });
  });

  test("is known by its keyword, whatever the file's name", () => {
    expect(parseLatticeFile(off(), "mesh.json").faces).toEqual(TETRAHEDRON);
    expect(() => parseLatticeFile("solid cube", "mesh.stl")).toThrow("mesh.stl is neither JSON");
  });

  test.each([
    [off({ header: "OFF\n5 4 6" }).replace("3 0 1 2", "9 9 9\n3 0 1 2"), "line 7: vertex 4 lies in no face"],
    [off({ header: "OFF\n4 5 6" }), "cut off: it ends before face 4"],
    [off({ header: "OFF\n4 3 6" }), "line 10: the file goes on past"],
    [off({ header: "OFF\n4" }), "line 2: expected the counts"],
    [off({ header: "PLY\n4 4 6" }), "line 1: expected the keyword OFF"],
    [off({ header: "OFF BINARY" }), "binary OFF"],
    [off({ header: "OFF\n4000000000000 4 6" }), "past the limit"],
    [off().replace("3 1 2 3", "3 2 3 4"), "line 10: face 3 names vertex 4"],
    [off().replace("3 1 2 3", "4 1 2 3"), "line 10: face 3 should have 4 vertices"],
    [off().replace("3 1 2 3", "3 1 2 3 3 1 2 3 3"), "at most a colour"],
    [off().replace("3 1 2 3", "3 1 2 -3"), 'found "-3"'],
    [off().replace("1.5", "one"), 'line 4: expected the coordinates of vertex 1, but found "one"'],
  ])("is refused: %#", (text, message) => {
    expect(() => parseLatticeFile(text, "a.off")).toThrow(message);
  });
});

test("damaged files are read or refused, and never crash the reader", () => {
  const random = createRandom("lattice files");
  const pieces = ["", " ", "\n", "#", "-", "0", "3", "99999999999999999999", "[", "]", "{", '"', ",", "n", "OFF", "\0"];
  let refused = 0;
  for (let round = 0; round < 3000; round++) {
    let text = round % 20 === 0 ? JSON_TEXT : off();
    for (let edits = 1 + random.below(3); edits > 0; edits--) {
      const at = random.below(text.length);
      text = text.slice(0, at) + pieces[random.below(pieces.length)] + text.slice(at + random.below(4));
    }
    try {
      parseLatticeFile(text, "a.off");
    } catch (error) {
      if (!isGaugekitError(error)) throw error;
      refused++;
    }
  }
  expect(refused).toBeGreaterThan(1500);
});
