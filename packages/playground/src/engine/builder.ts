import {
  type ChainOptions,
  type Code,
  type CodeSpec,
  type Decoder,
  InputError,
  isGaugekitError,
  type JsonSchema,
  type Kit,
  type Noise,
  type Options,
  parseJson,
  type Section,
} from "@gaugekit/core";
import { buildDrawableCode } from "@gaugekit/draw";
import { type OptionOwner, optionTexts, type Settings, type Side } from "../state/settings.js";
import { chooseChain, chooseCode, entryNamed, requiredOptions } from "./choices.js";
import type { DecoderNotes, Definitions, Entry } from "./messages.js";

/** The most qubits on the page. */
const MOST_QUBITS = 5_000;
/** Where the page picks a size, it takes the first with this many qubits. */
const ENOUGH_QUBITS = 64;
/** Even ones first: on odd square tori the paper's decoders do not apply. */
const SIZES_TO_TRY = [4, 6, 8, 3, 5, 7, 9];
/** The rounds of a code that has no size for them to default to. */
const ROUNDS_WITHOUT_SIZE = 3;
const SECTIONS: readonly Section[] = ["families", "lattices", "transforms", "decoders", "baseDecoders", "noiseModels"];

export function readNumber(text: string, what: string): number {
  if (/^\s*-?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\s*$/i.test(text)) return Number(text);
  throw new InputError(`${what} must be a number, not ${JSON.stringify(text.slice(0, 60))}.`);
}

export function readList(text: string): string[] {
  return text.split(/[\s,]+/).filter((item) => item !== "");
}

/** An option is JSON, but a string needs no quotes and a list no brackets. */
function readOption(text: string, schema: JsonSchema, what: string): unknown {
  const branches: JsonSchema[] = [schema, ...(Array.isArray(schema.anyOf) ? schema.anyOf : [])];
  if (schema.type === "string" || branches.some((one) => Array.isArray(one.enum) && one.enum.includes(text)))
    return text;
  if (schema.type === "number" || schema.type === "integer") return readNumber(text, what);
  if (schema.type !== "array" || text.trim().startsWith("[")) return parseJson(text, what);
  return readList(text).map((item) => readOption(item, (schema.items ?? {}) as JsonSchema, what));
}

function readOptions(settings: Settings, owner: OptionOwner, entry: Entry | undefined): Options {
  const schemas = new Map(Object.entries(entry?.options?.properties ?? {}));
  const examples = [...requiredOptions(entry)].filter(([, text]) => text !== "");
  const values = [...new Map([...examples, ...optionTexts(settings, owner)])].map(([name, text]) => {
    const schema = schemas.get(name);
    // The kit refuses an option that it does not know, and offers the nearest.
    return [name, schema ? readOption(text, schema, `The option ${name}`) : text];
  });
  return Object.fromEntries(values);
}

export function notesOn(decoder: Decoder): DecoderNotes {
  const warnings = new Set([...(decoder.warnings?.() ?? []), ...(decoder.noisyCode.warnings?.() ?? [])]);
  return { chain: decoder.chain, reason: decoder.reason, warnings: [...warnings] };
}

/** Builds what the settings name. */
export class Builder {
  readonly kit: Kit;
  readonly definitions: Definitions;

  constructor(kit: Kit) {
    this.kit = kit;
    const sections = SECTIONS.map((section) => [section, kit.list(section).map(({ definition }) => definition)]);
    this.definitions = JSON.parse(JSON.stringify(Object.fromEntries(sections)));
  }

  /** It has no size where that is left to the page. */
  codeSpec(settings: Settings): CodeSpec {
    const { familyName, family, latticeName, lattice } = chooseCode(this.definitions, settings);
    return {
      family: familyName,
      lattice: latticeName,
      size: settings.size === "" ? undefined : readNumber(settings.size, "The size"),
      transforms: readList(settings.transform),
      options: readOptions(settings, "family", family),
      latticeOptions: readOptions(settings, "lattice", lattice),
    };
  }

  code(settings: Settings): Code {
    const spec = this.codeSpec(settings);
    if (spec.size !== undefined || !chooseCode(this.definitions, settings).sized) return this.build(spec);
    let found: Code | undefined;
    for (const size of SIZES_TO_TRY) {
      found = this.tryToBuild({ ...spec, size }) ?? found;
      if (found && found.n >= ENOUGH_QUBITS) break;
    }
    // No size works, and building one says why.
    return found ?? this.build({ ...spec, size: 6 });
  }

  build(spec: CodeSpec): Code {
    return buildDrawableCode(this.kit, spec, MOST_QUBITS);
  }

  tryToBuild(spec: CodeSpec): Code | undefined {
    try {
      return this.build(spec);
    } catch (error) {
      if (isGaugekitError(error)) return undefined;
      throw error;
    }
  }

  noise(settings: Settings, code: Code, p: number = readNumber(settings.p, "p")): Noise {
    const entry = entryNamed(this.definitions.noiseModels, settings.noise);
    const needsRounds = code.spec.size === undefined && entry?.options?.properties?.rounds;
    const options = { ...(needsRounds && { rounds: ROUNDS_WITHOUT_SIZE }), ...readOptions(settings, "noise", entry) };
    return this.kit.noise(settings.noise, p, options);
  }

  decoderSpec(settings: Settings, side: Side, { k }: Code): { chain: string; options: ChainOptions } {
    const { decoders, baseDecoders } = this.definitions;
    const given = Object.keys(settings).filter((key) => key.startsWith(`${side}.`));
    const options = [...new Set(given.map((key) => key.split(".")[1]))]
      .map((link) => [link, readOptions(settings, `${side}.${link}`, entryNamed([...decoders, ...baseDecoders], link))])
      .filter(([, values]) => Object.keys(values).length > 0);
    return { chain: chooseChain(this.definitions, settings, side, k), options: Object.fromEntries(options) };
  }
}
