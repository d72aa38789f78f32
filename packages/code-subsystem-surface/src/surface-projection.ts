import {
  type BaseDecoder,
  Bits,
  type CompiledDecoder,
  compileGraph,
  createWeightChanges,
  type DecoderDefinition,
  linearProjection,
  type MatchingGraph,
  type NoisyCode,
  NotApplicableError,
  type Pauli,
  type Projection,
  requirePlainSyndromes,
  type Solver,
  type WeightChanges,
} from "@gaugekit/core";
import type { SubsystemSurfaceStructure } from "./construction.js";
import { buildSector, type Sector } from "./sector.js";

/** One sector's projection and base decoder. Core's pipeline cannot change weights from shot to shot. */
class SectorDecoder {
  private readonly sector: Sector;
  private readonly projection: Projection<MatchingGraph>;
  private readonly solver: Required<Solver>;
  private readonly defects: Bits;
  private readonly solution: Bits;
  private readonly erased: Bits;
  private readonly flipped: Bits;
  private readonly changes: WeightChanges;

  constructor(sector: Sector, base: BaseDecoder<MatchingGraph>) {
    const { graph, checks, lifts } = sector;
    this.sector = sector;
    this.projection = linearProjection(graph, checks, lifts);
    this.solver = compileGraph(base, graph);
    this.defects = new Bits(graph.nodeCount);
    this.solution = new Bits(lifts.length);
    this.erased = new Bits(lifts.length);
    this.flipped = new Bits(graph.observables.columnCount);
    this.changes = createWeightChanges(lifts.length);
  }

  correct(syndrome: Bits, correction: Pauli, erasures?: Bits): void {
    this.projection.lift(this.match(syndrome, erasures), correction);
  }

  addPrediction(syndrome: Bits, observables: Bits, erasures?: Bits): void {
    if (erasures) {
      this.sector.graph.observables.xorRows(this.match(syndrome, erasures), observables);
      return;
    }
    this.projection.project(syndrome, this.defects);
    this.solver.predict(this.defects, this.flipped);
    observables.xor(this.flipped);
  }

  private match(syndrome: Bits, erasures?: Bits): Bits {
    this.projection.project(syndrome, this.defects);
    if (erasures) this.solver.decodeReweighted(this.defects, this.erase(erasures), this.solution);
    else this.solver.decode(this.defects, this.solution);
    return this.solution;
  }

  /** An erased edge has probability one half, and so weight 0, as all of `changes.weights` are. */
  private erase(erasures: Bits): WeightChanges {
    const { changes, erased } = this;
    const { erasedEdges } = this.sector;
    changes.count = 0;
    if (!erasedEdges) return changes;
    erased.clear();
    for (let herald = erasures.nextOne(0); herald >= 0; herald = erasures.nextOne(herald + 1)) {
      for (let at = erasedEdges.starts[herald]; at < erasedEdges.starts[herald + 1]; at++)
        erased.set(erasedEdges.entries[at]);
    }
    for (let edge = erased.nextOne(0); edge >= 0; edge = erased.nextOne(edge + 1))
      changes.edges[changes.count++] = edge;
    return changes;
  }
}

function compile(noisyCode: NoisyCode, base: BaseDecoder<MatchingGraph>): CompiledDecoder {
  const structure = noisyCode.code.structure as SubsystemSurfaceStructure | undefined;
  if (structure?.kind !== "subsystem-surface") {
    throw new NotApplicableError(
      `The decoder surface-projection decodes the family subsystem-surface, but this code's family is ${noisyCode.code.spec.family}.`,
    );
  }
  if (!noisyCode.perfectSyndromes) requirePlainSyndromes("surface-projection", noisyCode);
  const sectors = [0, 1].map(
    (offset) => new SectorDecoder(buildSector(noisyCode, structure.lattice.faceCount, offset), base),
  );
  return {
    correct(syndrome: Bits, correction: Pauli, erasures?: Bits): void {
      for (const sector of sectors) sector.correct(syndrome, correction, erasures);
    },
    predict(detectors: Bits, observables: Bits, erasures?: Bits): void {
      observables.clear();
      for (const sector of sectors) sector.addPrediction(detectors, observables, erasures);
    },
  };
}

export const surfaceProjection: DecoderDefinition<MatchingGraph, "surface-projection"> = {
  name: "surface-projection",
  summary: "Algorithm 5, for subsystem-surface: matches the X and the Z stabilizers apart, weighted by the noise",
  needs: { kind: "matching-graph", default: "mwpm" },
  compile,
};
