import {
  type Code,
  type CodeSpec,
  createRandom,
  type FamilyDefinition,
  type Kit,
  type Plugin,
  type Random,
} from "@gaugekit/core";
import { describeOptions, sampleOptions } from "./option-samples.js";
import { referenceCodes } from "./reference-codes.js";

/** Larger sizes are not tried once a code has this many qubits. */
export const ENOUGH_QUBITS = 150;

export function describeCode({ family, lattice, size, latticeOptions, options }: CodeSpec): string {
  const on = lattice === undefined ? "" : ` on ${lattice}${describeOptions(latticeOptions)}`;
  return `${family}${on}${size === undefined ? "" : ` of size ${size}`}${describeOptions(options)}`;
}

/** What the checks of one plugin share. */
export class ConformanceRun {
  readonly plugin: Plugin;
  /** The plugin and its companions. */
  readonly kit: Kit;
  readonly sizes: readonly number[];
  /** The codes of the plugin's families that passed their checks. */
  readonly ownCodes: Code[] = [];
  private readonly seed: number;
  private others?: Code[];

  constructor(plugin: Plugin, kit: Kit, sizes: readonly number[], seed: number) {
    this.plugin = plugin;
    this.kit = kit;
    this.sizes = sizes;
    this.seed = seed;
  }

  random(...keys: readonly string[]): Random {
    return createRandom(this.seed, ...keys);
  }

  /** The sizes to try for something that may take none. */
  sizesFor({ sized }: { readonly sized?: boolean }): readonly (number | undefined)[] {
    return sized === false ? [undefined] : this.sizes;
  }

  /** The codes to try a decoder or noise model on: the plugin's own, the references, and one of each other family. */
  get codes(): Code[] {
    this.others ??= [
      ...referenceCodes(),
      ...this.kit
        .list("families")
        .flatMap(({ plugin, definition }) => (plugin === this.plugin.id ? [] : this.smallCode(definition))),
    ];
    return [...this.ownCodes, ...this.others];
  }

  private smallCode(family: FamilyDefinition): Code[] {
    const [options] = sampleOptions(family.options);
    for (const size of family.sized === false ? [undefined] : [3, 4, 2, 6]) {
      try {
        return [this.kit.code(family.name, { size, options })];
      } catch {
        // Another plugin's family is not on trial.
      }
    }
    return [];
  }
}
