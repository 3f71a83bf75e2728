import type { BlockForm } from './block-form';

/** What makes a pivot acceptable, and an entry worth keeping. */
export interface Tolerances {
  /** The least size of a pivot against the largest entry of its column. */
  readonly threshold: number;
  /** A column that is no larger than this has no pivot. */
  readonly zeroPivot: number;
  /** The same for an entry of the matrix itself, which no rounding has touched. */
  readonly zeroEntry: number;
  /** Smaller entries are dropped. */
  readonly drop: number;
  /** The density above which the rest of a block is left to dense code; 1 for never. */
  readonly density: number;
  /** The most flops for each entry of the matrix. */
  readonly workLimit: number;
}

/** Of 400 random consistent systems with dependent columns, 21 failed their check at 0.1, and none from 0.25 up. */
const RANK_REVEALING_THRESHOLD = 0.5;
/** A loose threshold can leave this many roundings of a zero pivot, where `zeroPivot` allows about the order. */
const ROUNDINGS_IN_DOUBT = 2 ** 15;

/**
 * The tolerances for computed pivots. Where full rank is expected, one that is near zero also stops the elimination;
 * the deficient form then decides the rank under a strict threshold.
 */
export function tolerancesIn({ deficient, rowOrder }: BlockForm, asked: Tolerances): Tolerances {
  if (deficient) return { ...asked, threshold: Math.max(asked.threshold, RANK_REVEALING_THRESHOLD) };
  return { ...asked, zeroPivot: asked.zeroPivot * Math.max(1, ROUNDINGS_IN_DOUBT / (16 + rowOrder.length)) };
}
