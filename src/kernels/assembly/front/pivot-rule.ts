/** Ways to choose pivots, as in src/frontal/pivot-rule.ts. From `Positive` on they keep the order. */
export enum PivotRule {
  Threshold,
  Rook,
  Positive,
  Negative,
  Unpivoted,
  Modified,
}
