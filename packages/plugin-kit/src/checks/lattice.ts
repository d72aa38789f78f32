import type { Lattice, LatticeDefinition, TransformDefinition } from "@gaugekit/core";
import { asFlagMap, honeycomb, square, squareOctagon, triangular } from "@gaugekit/lattices";
import type { ConformanceRun } from "../suite/conformance-run.js";
import { describeOptions, sampleOptions } from "../suite/option-samples.js";
import { demand, type Subject } from "../suite/subject.js";

const MAPS = ["s0", "s1", "s2", "vertexOf", "edgeOf", "faceOf"] as const;
const TOTALS = ["flagCount", "vertexCount", "edgeCount", "faceCount", "eulerCharacteristic", "orientable"] as const;
const WANTED_SIZES = 4;

function requireSurface(lattice: Lattice): void {
  for (const name of MAPS) demand(lattice[name] !== undefined, `It has no ${name}.`);
  const { s0, s1, s2, vertexOf, edgeOf, faceOf } = lattice;
  // Given the bare maps, asFlagMap verifies them and counts afresh.
  const rebuilt = asFlagMap({ s0, s1, s2, vertexOf, edgeOf, faceOf });
  for (const name of TOTALS)
    demand(lattice[name] === rebuilt[name], `Its ${name} is ${lattice[name]}, but its flags give ${rebuilt[name]}.`);
}

function textOf(lattice: Lattice): string {
  return MAPS.map((name) => lattice[name].join()).join(";");
}

/** Tells whether the case was taken. */
function checkMade(make: () => Lattice, subject: Subject, where: string): boolean {
  const lattice = subject.attempt("building", where, make);
  if (lattice && subject.check("closed surface", where, () => requireSurface(lattice))) {
    const first = textOf(lattice);
    subject.check("determinism", where, () =>
      demand(textOf(make()) === first, "Building it twice gives different flags."),
    );
  }
  return lattice !== undefined;
}

export function checkLattice(definition: LatticeDefinition, subject: Subject, run: ConformanceRun): void {
  for (const options of sampleOptions(definition.options, subject)) {
    let built = 0;
    subject.firstRefusal = undefined;
    for (const size of run.sizesFor(definition)) {
      const where = `${definition.name}${size ? ` of size ${size}` : ""}${describeOptions(options)}`;
      if (checkMade(() => definition.build(size ?? 0, options), subject, where) && ++built === WANTED_SIZES) break;
    }
    if (built === 0 && subject.firstRefusal) {
      subject.fail("building", "", `Every size that was tried is refused, such as ${subject.firstRefusal}`);
    }
  }
}

export function checkTransform(definition: TransformDefinition, subject: Subject): void {
  const inputs = {
    square: square(4),
    triangular: triangular(3),
    honeycomb: honeycomb(3),
    "square-octagon": squareOctagon(2),
  };
  const taken = Object.entries(inputs).filter(([name, input]) => {
    const before = textOf(input);
    if (!checkMade(() => definition.apply(input), subject, name)) return false;
    subject.check("input left alone", name, () =>
      demand(textOf(input) === before, "It changes the lattice that it is given."),
    );
    return true;
  });
  if (taken.length === 0 && subject.firstRefusal) {
    subject.skip("closed surface", `It refuses every lattice that was tried, such as ${subject.firstRefusal}`);
  }
}
