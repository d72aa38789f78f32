import type { JsonSchema, OptionsSchema } from "@gaugekit/core";

/** The options of the lattice `faces`. */
export type FacesOptions = {
  /** Each face's vertices in order, either way round. */
  readonly faces: readonly (readonly number[])[];
  readonly name?: string;
};

export const facesOptionsSchema: OptionsSchema = {
  type: "object",
  required: ["faces"],
  properties: {
    faces: {
      description: "each face's vertices in order, either way round",
      type: "array",
      minItems: 1,
      examples: [
        [
          [0, 1, 2],
          [0, 1, 3],
          [0, 2, 3],
          [1, 2, 3],
        ],
      ],
      items: { type: "array", minItems: 3, items: { type: "integer", minimum: 0, maximum: Number.MAX_SAFE_INTEGER } },
    },
    name: { description: "what results call the lattice", type: "string", examples: ["tetrahedron"] },
  },
};

/** The schema of a JSON lattice file. It also ships as `schemas/lattice.schema.json`. */
export const latticeFileSchema: JsonSchema = {
  $schema: "https://json-schema.org/draft/2020-12/schema",
  title: "gaugekit lattice file",
  ...facesOptionsSchema,
  additionalProperties: false,
  properties: {
    $schema: { type: "string" },
    version: { description: "the version of this format", const: 1 },
    ...facesOptionsSchema.properties,
    description: { description: "a note for readers of the file", type: "string" },
  },
};
