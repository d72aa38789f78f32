import { type Code, type CodeSpec, createCode } from "../code.js";
import { InputError } from "../errors.js";
import type { Options } from "../input/schema.js";
import type { Lattice } from "../lattice.js";
import type { Schedule } from "../schedule.js";
import type { FamilyInput } from "./definitions.js";
import { blamingPlugin, type Registry } from "./registry.js";

/** A {@link CodeSpec} without its family. The lattice may be an object of your own. */
export interface CodeRequest extends Omit<CodeSpec, "family" | "lattice"> {
  readonly lattice?: string | Lattice;
}

const REQUEST_KEYS = ["family", "lattice", "size", "latticeOptions", "transforms", "options"];

function checkSize(size: number | undefined, sized: boolean, owner: string): void {
  if (!sized) {
    if (size !== undefined) throw new InputError(`The ${owner} takes no size.`);
  } else if (size === undefined) throw new InputError(`The ${owner} needs a size.`);
  else if (!Number.isSafeInteger(size) || size < 1) {
    throw new InputError(`A size must be a whole number above 0, not ${size}.`);
  }
}

function unlessEmpty(options: Options): Options | undefined {
  return Object.keys(options).length > 0 ? options : undefined;
}

/** Checks every name and option of a request and fills in its defaults, without building anything. */
export function resolveCodeSpec(registry: Registry, familyName: string, request: CodeRequest): CodeSpec {
  const stray = Object.keys(request).find((key) => !REQUEST_KEYS.includes(key));
  if (stray) throw new InputError(`A code has no setting "${stray}". A family's own settings go under "options".`);
  const family = registry.get("families", familyName);
  const { transforms = [] } = request;
  const options = unlessEmpty(registry.options("families", family, request.options));
  const ownSize = blamingPlugin(family, () => family.definition.sizeOf?.(options ?? {}));
  const { size = ownSize } = request;
  const lattice = request.lattice ?? family.definition.defaultLattice;
  let latticeOptions: Options | undefined;

  if (family.definition.defaultLattice === undefined) {
    if (lattice !== undefined || transforms.length > 0 || unlessEmpty(request.latticeOptions ?? {})) {
      throw new InputError(`The family ${familyName} is not built on a lattice, so it takes no lattice or transform.`);
    }
    if (ownSize !== undefined && size !== ownSize)
      throw new InputError(`This code has the size ${ownSize}, not ${size}.`);
    checkSize(size, ownSize !== undefined || (family.definition.sized ?? true), `family ${familyName}`);
  } else if (typeof lattice === "string") {
    const entry = registry.get("lattices", lattice);
    checkSize(size, entry.definition.sized ?? true, `lattice ${lattice}`);
    latticeOptions = unlessEmpty(registry.options("lattices", entry, request.latticeOptions));
  } else {
    checkSize(size, false, "given lattice");
    if (request.latticeOptions) throw new InputError("The given lattice takes no options.");
  }
  for (const name of transforms) registry.get("transforms", name);

  const spec: CodeSpec = {
    family: familyName,
    lattice: typeof lattice === "string" ? lattice : undefined,
    size,
    latticeOptions,
    transforms: transforms.length > 0 ? [...transforms] : undefined,
    options,
  };
  return Object.fromEntries(Object.entries(spec).filter(([, value]) => value !== undefined)) as unknown as CodeSpec;
}

function buildLattice(registry: Registry, spec: CodeSpec, given: CodeRequest["lattice"]): Lattice | undefined {
  let lattice = typeof given === "object" ? given : undefined;
  if (spec.lattice !== undefined) {
    const entry = registry.get("lattices", spec.lattice);
    lattice = blamingPlugin(entry, () => entry.definition.build(spec.size ?? 0, spec.latticeOptions ?? {}));
  }
  if (!lattice) return undefined;
  return (spec.transforms ?? []).reduce((current, name) => {
    const entry = registry.get("transforms", name);
    return blamingPlugin(entry, () => entry.definition.apply(current));
  }, lattice);
}

function withRegisteredSchedules(registry: Registry, built: Code): Code {
  const registered = registry
    .list("schedules")
    .map((entry) => [entry.definition.name, (): Schedule => blamingPlugin(entry, () => entry.definition.build(built))]);
  if (registered.length === 0) return built;
  return { ...built, schedules: { ...Object.fromEntries(registered), ...built.schedules } };
}

export function buildCode(registry: Registry, familyName: string, request: CodeRequest): Code {
  const spec = resolveCodeSpec(registry, familyName, request);
  const family = registry.get("families", familyName);
  const lattice = buildLattice(registry, spec, request.lattice);
  if (lattice?.patch && !family.definition.boundaries) {
    const name = spec.lattice === undefined ? "the given lattice" : `the lattice ${spec.lattice}`;
    throw new InputError(`The family ${familyName} needs a closed surface, but ${name} has a boundary.`);
  }
  const input: FamilyInput = {
    get lattice(): Lattice {
      if (!lattice) throw new Error("it reads a lattice, but names no defaultLattice");
      return lattice;
    },
    size: spec.size ?? 0,
    options: spec.options ?? {},
  };
  const code = blamingPlugin(family, () => createCode(family.definition.build(input), spec, lattice));
  return withRegisteredSchedules(registry, code);
}
