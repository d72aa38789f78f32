import {
  type Code,
  type CodeSpec,
  type FamilyDefinition,
  type FamilyInput,
  InputError,
  isGaugekitError,
  type Lattice,
  type Options,
  type PauliList,
} from "@gaugekit/core";
import { depolarizing } from "@gaugekit/noise";
import { type ConformanceRun, describeCode, ENOUGH_QUBITS } from "../suite/conformance-run.js";
import { sampleOptions } from "../suite/option-samples.js";
import { demand, type Subject } from "../suite/subject.js";
import { checkExtras } from "./code-extras.js";
import { checkChain } from "./decoder.js";
import { GaugeStructure, type Operators, readOperators } from "./operators.js";

/** The checks are dense, so their time grows as the cube of this. */
const MOST_QUBITS = 5000;

/** Cases that differ only in size, and how many of them to check. */
interface Series {
  readonly specs: readonly CodeSpec[];
  readonly wanted: number;
}

/** The first is the family as it comes. The others change its options or its lattice. */
function seriesOf(family: FamilyDefinition, samples: readonly Options[], run: ConformanceRun): Series[] {
  const series = (base: Omit<CodeSpec, "family">, sized: { sized?: boolean }, wanted: number): Series => ({
    specs: run.sizesFor(sized).map((size) => ({ family: family.name, size, ...base })),
    wanted,
  });
  if (family.defaultLattice === undefined) return samples.map((options) => series({ options }, family, 4));
  const lattices = run.kit.list("lattices").map(({ definition }) => definition);
  const home = lattices.find(({ name }) => name === family.defaultLattice);
  demand(home, `No plugin defines its default lattice "${family.defaultLattice}".`);
  return [home, ...lattices.filter((lattice) => lattice !== home)].flatMap((lattice) => {
    const [latticeOptions] = sampleOptions(lattice.options);
    if (!latticeOptions) return [];
    return (lattice === home ? samples : samples.slice(0, 1)).map((options) =>
      series({ lattice: lattice.name, latticeOptions, options }, lattice, lattice === home ? 4 : 1),
    );
  });
}

/** The kit would refuse bad operators with the same kind of error as a bad size, so the family is called directly. */
function inputFor(family: FamilyDefinition, spec: CodeSpec, { kit }: ConformanceRun): FamilyInput {
  const { lattice: name, size = 0, latticeOptions = {}, options = {} } = kit.codeSpec(spec.family, spec);
  const lattice = kit
    .list("lattices")
    .find(({ definition }) => definition.name === name)
    ?.definition.build(size, latticeOptions);
  if (lattice?.patch && !family.boundaries) throw new InputError("It needs a closed surface.");
  return { lattice: lattice as Lattice, size, options };
}

function textOf({ n, generators, stabilizers, logicals }: Operators): string {
  return JSON.stringify([n, ...[generators, stabilizers, logicals].map((list?: PauliList) => list?.toStrings())]);
}

/** Returns the number of qubits, unless the family refused the case or gave no code. */
function checkCase(
  family: FamilyDefinition,
  spec: CodeSpec,
  subject: Subject,
  run: ConformanceRun,
): number | undefined {
  const where = describeCode(spec);
  const blueprint = subject.attempt("building", where, () => family.build(inputFor(family, spec, run)));
  const operators = blueprint && subject.make("operators", where, () => readOperators(blueprint));
  if (!operators) return undefined;
  if (operators.n > MOST_QUBITS) {
    subject.skip("commutation", `${where}: it has more than ${MOST_QUBITS} qubits.`);
    return operators.n;
  }
  const structure = new GaugeStructure(operators);
  const sound = structure.check(operators, subject, where);
  const stable = subject.check("determinism", where, () => {
    const again = readOperators(family.build(inputFor(family, spec, run)));
    demand(textOf(again) === textOf(operators), "Building it twice gives different operators.");
  });
  if (sound && stable) {
    subject.check("gauge group", where, () => {
      const code = run.kit.code(spec.family, spec);
      structure.requireGroup(code.gauge);
      checkExtras({ ...code, schedules: blueprint?.schedules }, subject, where);
      run.ownCodes.push(code);
    });
  }
  return operators.n;
}

/** The plugin's own decoders get their turn later. Another's is tried here, as it relies on what the family declares. */
function checkPaperDecoder(chain: string, codes: readonly Code[], subject: Subject, run: ConformanceRun): void {
  const known = subject.check("paper decoder", "", () => {
    try {
      run.kit.decoder(chain, codes[codes.length - 1], depolarizing(0.01));
    } catch (error) {
      if (!isGaugekitError(error, "not-applicable")) throw error;
    }
  });
  const isOwn = run.plugin.decoders?.some(({ name }) => name === chain.split(":")[0]);
  if (known && !isOwn) checkChain(chain, {}, codes, subject, run);
}

export function checkFamily(family: FamilyDefinition, subject: Subject, run: ConformanceRun): void {
  const series = seriesOf(family, sampleOptions(family.options, subject), run);
  for (const [index, { specs, wanted }] of series.entries()) {
    let built = 0;
    subject.firstRefusal = undefined;
    for (const spec of specs) {
      const qubits = checkCase(family, spec, subject, run);
      if (qubits !== undefined && (++built === wanted || qubits >= ENOUGH_QUBITS)) break;
    }
    if (built > 0 || !subject.firstRefusal) continue;
    const problem = `Every size that was tried is refused, such as ${subject.firstRefusal}`;
    if (index === 0) subject.fail("building", "", problem);
    else if (specs[0].lattice === family.defaultLattice) subject.skip("building", problem);
  }
  const codes = run.ownCodes.filter(({ spec }) => spec.family === family.name);
  if (family.paperDecoder !== undefined && codes.length > 0)
    checkPaperDecoder(family.paperDecoder, codes, subject, run);
}
