import {
  type Code,
  type CodeSpec,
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
import { type OptionOwner, optionTexts, type Settings } from "../state/settings.js";
import { chooseCode, entryNamed } from "./choices.js";
import type { Catalogue, Entry } from "./messages.js";

/** The most qubits on the page. */
const MOST_QUBITS = 5_000;
/** Where the page picks a size, it takes the first with this many qubits. */
const ENOUGH_QUBITS = 64;
/** Even ones first: on odd square tori the paper's decoders do not apply. */
const SIZES_TO_TRY = [4, 6, 8, 3, 5, 7, 9];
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
  if (schema.type === "string" || (Array.isArray(schema.enum) && schema.enum.includes(text))) return text;
  if (schema.type === "number" || schema.type === "integer") return readNumber(text, what);
  if (schema.type !== "array" || text.trim().startsWith("[")) return parseJson(text, what);
  return readList(text).map((item) => readOption(item, (schema.items ?? {}) as JsonSchema, what));
}

function readOptions(settings: Settings, owner: OptionOwner, entry: Entry | undefined): Options {
  const schemas = new Map(Object.entries(entry?.options?.properties ?? {}));
  const values = optionTexts(settings, owner).map(([name, text]) => {
    const schema = schemas.get(name);
    // The kit refuses an option that it does not know, and offers the nearest.
    return [name, schema ? readOption(text, schema, `The option ${name}`) : text];
  });
  return Object.fromEntries(values);
}

/** Builds what the settings name. */
export class Workbench {
  readonly kit: Kit;
  readonly catalogue: Catalogue;

  constructor(kit: Kit) {
    this.kit = kit;
    const sections = SECTIONS.map((section) => [section, kit.list(section).map(({ definition }) => definition)]);
    this.catalogue = JSON.parse(JSON.stringify(Object.fromEntries(sections)));
  }

  /** It has no size where that is left to the page. */
  codeSpec(settings: Settings): CodeSpec {
    const { familyName, family, latticeName, lattice } = chooseCode(this.catalogue, settings);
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
    if (spec.size !== undefined || !chooseCode(this.catalogue, settings).sized) return this.build(spec);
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

  noise(settings: Settings, p: number = readNumber(settings.p, "p")): Noise {
    const entry = entryNamed(this.catalogue.noiseModels, settings.noise);
    return this.kit.noise(settings.noise, p, readOptions(settings, "noise", entry));
  }
}
