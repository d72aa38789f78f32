/**
 * Chooses the decoder that `default` stands for, on evidence.
 *
 * The most preferred decoder that applies is taken as it is where the model declares its matching
 * graphs and the decoder knows of no weakness. Otherwise it meets each other candidate in a seeded
 * trial, and keeps its place unless it clearly fails more. One that is known to lose distance fails
 * ever more as the noise falls, which a trial cannot see: so it starts behind those that are not.
 */
import type { Code } from "../code.js";
import type { CheckedModelDecoder } from "../decoding/checked-model-decoder.js";
import { allowsTrial, runTrial, type Trial } from "../decoding/trial.js";
import { isGaugekitError, NotApplicableError } from "../errors.js";
import { type DecodingModel, observableCountOf } from "../faults/decoding-model.js";
import type { Registry } from "./registry.js";

/** The last sentence of a refusal or warning, which is of no use once the advice is taken. */
const ADVICE = / (Use|Compare with) [\w-]+\.$/;

function candidates(registry: Registry, code: Code | undefined): string[] {
  const preferred = registry
    .list("decoders")
    .map(({ definition }) => definition)
    .filter(({ preference }) => preference !== undefined)
    .sort((a, b) => (b.preference ?? 0) - (a.preference ?? 0))
    .map(({ name }) => name);
  if (!code || !registry.find("families", code.spec.family)?.definition.paperDecoder) return preferred;
  // Without logical qubits no decoder fails, and only the paper's has something to count.
  return code.k === 0 ? ["paper", ...preferred] : [...preferred, "paper"];
}

function describeTrial({ shots, amplification, failures }: Trial, chains: readonly string[]): string {
  const noise = amplification === 1 ? "" : ` at ${Number(amplification.toPrecision(2))} times the noise`;
  return `In a trial of ${shots} shots${noise}, ${chains[0]} failed ${failures[0]} and ${chains[1]} ${failures[1]}.`;
}

/** The better of the two, and the sentences that say why. */
function compare<Made extends CheckedModelDecoder>(model: DecodingModel, held: Made, rival: Made): [Made, string[]] {
  const weaknesses = held.ownWarnings();
  const [first, second] = weaknesses.length > 0 && rival.ownWarnings().length === 0 ? [rival, held] : [held, rival];
  const trial = allowsTrial(model) ? runTrial(model, first, second) : undefined;
  const winner = trial?.secondWins ? second : first;
  const against =
    winner === rival && weaknesses.length > 0 ? [`${held.chain} warns: ${weaknesses[0].replace(ADVICE, "")}`] : [];
  return [winner, [...against, ...(trial ? [describeTrial(trial, [first.chain, second.chain])] : [])]];
}

/** Why a decoder needs no comparison, if it needs none. */
function reasonToKeep(model: DecodingModel, decoder: CheckedModelDecoder): string | undefined {
  if (observableCountOf(model) === 0) return "There is no observable that a decoder could get wrong.";
  if (decoder.ownWarnings().length > 0) return undefined;
  if (model.symmetries().length > 0) return "The code declares its matching graphs, and no loss of distance was found.";
  return allowsTrial(model) ? undefined : "No loss of distance was found, and the model is too large for a trial.";
}

export function compileDefault<Made extends CheckedModelDecoder>(
  registry: Registry,
  model: DecodingModel,
  code: Code | undefined,
  compile: (name: string) => Made,
): Made {
  const refusals: string[] = [];
  const reasons: string[] = [];
  let held: Made | undefined;
  const names = candidates(registry, code);
  const rivalsAfter = (name: string): boolean => names.slice(names.indexOf(name) + 1).some((next) => next !== "paper");
  for (const name of names) {
    if (held && name === "paper") break;
    let rival: Made;
    try {
      rival = compile(name);
    } catch (error) {
      // The links and options that the user gave need only fit the first decoder that applies.
      if (!isGaugekitError(error, held ? undefined : "not-applicable")) throw error;
      refusals.push(error.message);
      continue;
    }
    if (held) {
      const [winner, why]: [Made, string[]] = compare(model, held, rival);
      held = winner;
      reasons.push(...why);
      continue;
    }
    held = rival;
    const passedOver = refusals.splice(0);
    reasons.push(...passedOver.map((refusal) => refusal.replace(ADVICE, "")));
    if (name === "paper" || !rivalsAfter(name)) break;
    const reason = reasonToKeep(model, held);
    if (reason && passedOver.length === 0) reasons.push(reason);
    if (reason) break;
  }
  if (!held) throw new NotApplicableError(["No default decoder applies; name one.", ...refusals].join(" "));
  held.reason = reasons.join(" ") || "It is the most preferred decoder that applies.";
  return held;
}
