declare module "edmonds-blossom-fixed" {
  /** The mate of each vertex, or −1, in a matching of the greatest weight. */
  export default function blossom(edges: [number, number, number][], maxCardinality?: boolean): number[];
}
