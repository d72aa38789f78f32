import {
  type Code,
  type CodeSpec,
  InputError,
  isGaugekitError,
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
const ENOUGH_QUBITS = 100;
const SIZES_TO_TRY = [3, 4, 5, 6, 7, 8, 9];
const SECTIONS: readonly Section[] = ["families", "lattices", "transforms", "decoders", "baseDecoders", "noiseModels"];

export function readNumber(text: string, what: string): number {
  if (/^\s*-?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\s*$/i.test(text)) return Number(text);
  throw new InputError(`${what} must be a number, not ${JSON.stringify(text.slice(0, 60))}.`);
}

export function readList(text: string): string[] {
  return text.split(/[\s,]+/).filter((item) => item !== "");
}

function readOptions(settings: Settings, owner: OptionOwner, entry: Entry | undefined): Options {
  const values = optionTexts(settings, owner).map(([name, text]) => {
    const type = entry?.options?.properties[name]?.type;
    if (type === "string") return [name, text];
    const json = type === "array" && !text.trim().startsWith("[") ? `[${text}]` : text;
    return [name, parseJson(json, `The option ${name}`)];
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
