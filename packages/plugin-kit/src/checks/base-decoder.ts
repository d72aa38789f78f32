import {
  type AnyLink,
  type BaseDecoder,
  CORE_RANGE,
  createKit,
  type Options,
  type Plugin,
  type Problem,
} from "@gaugekit/core";
import { trustSolvers } from "@gaugekit/core/internal/decoding/checked-solver";
import { depolarizing } from "@gaugekit/noise";
import type { ConformanceRun } from "../suite/conformance-run.js";
import { describeOptions, sampleOptions } from "../suite/option-samples.js";
import { referenceCodes } from "../suite/reference-codes.js";
import type { Subject } from "../suite/subject.js";
import { checkChain } from "./decoder.js";
import { trialsFor } from "./problems.js";
import { checkSolver } from "./solver.js";

const PROBE = "conformance-probe";

/** The base decoder with its own default links behind it, just as a kit hands it to the link before. */
function resolveBase(link: AnyLink, options: Options, run: ConformanceRun): BaseDecoder<Problem> {
  const { name, solves = "" } = link;
  // The kit's own check of solutions would hide the solver, of which this suite can tell more.
  const unchecked: AnyLink = { ...link, compile: link.compile.bind(link) };
  trustSolvers(unchecked);
  const handed: BaseDecoder<Problem>[] = [];
  const decoder: AnyLink = {
    name: PROBE,
    summary: "takes hold of its base decoder",
    needs: { kind: solves, default: name },
    compile(_: unknown, base: BaseDecoder<Problem>): unknown {
      handed.push(base);
      return { predict: (): void => undefined };
    },
  };
  const probe: Plugin = { id: PROBE, core: CORE_RANGE, decoders: [decoder] };
  const kit = createKit([...run.kit.plugins, probe], { replace: { baseDecoders: [unchecked] } });
  kit.decoder(PROBE, referenceCodes()[0], depolarizing(0), { [name]: options });
  return handed[0];
}

/** Only a decoder that hands on a kind of problem of its own can pose one. */
function checkThroughDecoder({ name, solves }: AnyLink, options: Options, subject: Subject, run: ConformanceRun): void {
  const outer = run.kit.list("decoders").find(({ definition }) => definition.needs?.kind === solves)?.definition;
  const [outerOptions] = sampleOptions(outer?.options);
  if (outer && outerOptions)
    checkChain(`${outer.name}:${name}`, { [outer.name]: outerOptions, [name]: options }, run.codes, subject, run);
  else subject.skip("solutions agree with the defects", `No decoder at hand poses a ${solves}.`);
}

export function checkBaseDecoder(definition: AnyLink, subject: Subject, run: ConformanceRun): void {
  for (const options of sampleOptions(definition.options, subject)) {
    const base = resolveBase(definition, options, run);
    const random = run.random(definition.name);
    const trials = trialsFor(definition.solves, random);
    if (trials.length === 0) checkThroughDecoder(definition, options, subject, run);
    for (const trial of trials) {
      subject.firstRefusal = undefined;
      const taken = checkSolver(base, trial, subject, trial.name + describeOptions(options), random);
      if (!taken && subject.firstRefusal)
        subject.skip("solutions agree with the defects", `It refuses ${subject.firstRefusal}`);
    }
  }
}
