/** The part of jstat that is used here. The package ships no types. */
declare module "jstat" {
  const jStat: {
    readonly chisquare: { cdf(value: number, freedom: number): number };
    readonly normal: { inv(chance: number, mean: number, deviation: number): number };
    percentile(values: readonly number[], share: number, exclusive: boolean): number;
  };
  export default jStat;
}
