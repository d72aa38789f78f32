import type { JsonSchema, OptionsSchema } from "@gaugekit/core";

/** A code file, which is also the options of the family `custom`. Paulis are written as `X0*Z4` or `XIIIZ`. */
export type CodeFile = {
  readonly $schema?: string;
  readonly version?: 1;
  readonly name?: string;
  readonly description?: string;
  readonly size?: number;
  readonly n?: number;
  readonly gauge: readonly string[];
  readonly stabilizers?: readonly string[];
  readonly logicals?: readonly string[];
  readonly schedule?: readonly (readonly number[])[];
  readonly gateOrder?: readonly (readonly number[])[];
};

function paulis(description: string): JsonSchema {
  return { description, type: "array", items: { type: "string" } };
}

const INDEX: JsonSchema = { type: "integer", minimum: 0 };

/** The schema of a code file. It also ships as `schemas/code.schema.json`. */
export const codeFileSchema: OptionsSchema = {
  $schema: "https://json-schema.org/draft/2020-12/schema",
  title: "gaugekit code file",
  type: "object",
  required: ["gauge"],
  additionalProperties: false,
  properties: {
    $schema: { description: "where an editor finds this schema", type: "string" },
    version: { description: "the version of this format", const: 1 },
    name: { description: "what results call the code", type: "string" },
    description: { description: "a note for readers of the file", type: "string" },
    size: { description: "its size in a series of codes, such as its distance", type: "integer", minimum: 1 },
    n: { description: "the number of qubits; by default, as many as the Paulis use", type: "integer", minimum: 1 },
    gauge: paulis(
      "generators of the whole gauge group, such as X0*Z4 or XIIIZ; for a stabilizer code, its stabilizers",
    ),
    stabilizers: paulis("the checks, in syndrome order; any that are missing are found and put after them"),
    logicals: paulis("all the bare logicals, as X1, Z1, X2, Z2 and so on; they are found when left out"),
    schedule: {
      description: "the layers of one period of noisy rounds, each a list of indices into gauge, counted from 0",
      type: "array",
      minItems: 1,
      items: { type: "array", minItems: 1, items: INDEX },
    },
    gateOrder: {
      description: "for circuit noise: each generator's qubits, in the order in which its ancilla meets them",
      type: "array",
      items: { type: "array", items: INDEX },
    },
  },
  examples: [
    { name: "five-qubit", gauge: ["XZZXI", "IXZZX", "XIXZZ", "ZXIXZ"] },
    { n: 4, gauge: ["XXII", "IIXX", "ZIZI", "IZIZ"], stabilizers: ["XXXX", "ZZZZ"], logicals: ["XIXI", "ZZII"] },
  ],
};
