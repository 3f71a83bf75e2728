// Which methods suit a matrix. `npm run bench -- auto` shows the measurements behind the thresholds.
import type { FactorInform } from '../../contract/inform';
import { blockStatistics, blockTriangularForm } from '../../lu/block-form';
import type { CompressedMatrix, CompressedPattern } from '../../matrix/types';
import type { Overrides } from '../candidate';
import { densityOf, hasDependentLeaves, hasHubs, hasPositiveDiagonal, patternSymmetry } from './traits';

/** Back-ends by name, best first, and what about the matrix makes them so. */
export interface Preference {
  readonly names: readonly string[];
  readonly reason: string;
  readonly overrides?: Overrides;
  /** What to prefer instead, once the first has forecast its work. */
  reconsider?(forecast: FactorInform): Preference | undefined;
}

/** Up to this order plain TypeScript is as quick as the kernels, and saves setting them up. */
const TINY = 40;
/** Dense code was twice as quick on scattered entries from a tenth full; but below this a band would make it slower. */
const DENSE = 0.3;
/** Below this pattern symmetry, ma41 stored 2 to 5 times as many entries as ma48 on chemical and economic models. */
const UNSYMMETRIC_PATTERN = 0.5;
/** Fuller than this, Markowitz pivoting only finds its way to dense code slowly. */
const MARKOWITZ_DENSITY = 0.05;
/** Markowitz pivoting gives no forecast and took 10 to 40 times as long as ma41 on meshes, so its blocks are capped. */
const MARKOWITZ_ORDER = 5000;
/** Circuits took 4 to 20 flops an entry. At this many, a trial that fails has cost about what ma41's ordering does. */
const TRIAL_WORK = 40;
/** With fewer flops than this for each entry of the factors, fronts are too small to pay: ma48 refactorized circuits 2 to 3 times as fast. */
const LIGHT_WORK = 25;
/** One pivot in a dense row can fill all that follows it, where a front would only delay it. So the forecast is held to this. */
const OVERRUN = 10;
/** A front of a higher order does not fit in the kernels' memory. */
const LARGEST_FRONT = 23_000;

/** For a matrix that is symmetric or Hermitian. `matrix` is absent from an analysis without values. */
export function preferSymmetric(pattern: CompressedPattern, matrix?: CompressedMatrix): Preference {
  if (pattern.field === 'complex') return { names: ['me47'], reason: 'complex, and symmetric or Hermitian' };
  if (pattern.n <= TINY) return { names: ['ma27'], reason: 'tiny and symmetric' };
  // Such variables have no pivot before the dense rows do, and would wait for them in one full front.
  if (pattern.symmetry === 'symmetric' && hasDependentLeaves(pattern, LARGEST_FRONT))
    return {
      names: ['ma48', 'ma97', 'ma57'],
      reason: 'symmetric and singular, with many variables that only dense rows hold',
    };
  if (densityOf(pattern) < DENSE) return { names: ['ma97', 'ma57'], reason: 'sparse and symmetric' };
  if (matrix && hasPositiveDiagonal(matrix))
    return { names: ['potr', 'sytr'], reason: 'dense and symmetric, with a positive diagonal' };
  return { names: ['sytr'], reason: 'dense and symmetric' };
}

function reconsiderFronts(
  { flopsElimination, entriesInFactors }: FactorInform,
  entries: number,
): Preference | undefined {
  if (flopsElimination! >= LIGHT_WORK * entriesInFactors!) return undefined;
  // A low threshold keeps to the order, which the matching has made safe.
  return {
    names: ['ma48'],
    reason: 'unsymmetric, with very little fill',
    overrides: {
      relativePivotTolerance: 0.001,
      own: { workLimit: TRIAL_WORK + (OVERRUN * flopsElimination!) / entries },
    },
  };
}

/** For any other matrix. `isOrdered` says that the caller has chosen the order, which leaves no use for a search. */
export function preferGeneral(pattern: CompressedPattern, isOrdered: boolean): Preference {
  const { m, n, field } = pattern;
  const isDense = densityOf(pattern) >= DENSE && !isOrdered;
  if (field === 'complex')
    return m === n && !isDense
      ? { names: ['ma41'], reason: 'complex and unsymmetric' }
      : { names: ['getr'], reason: 'complex, and dense or rectangular' };
  if (Math.max(m, n) <= TINY) return { names: ['gls'], reason: 'tiny, and not symmetric' };
  if (isDense) return { names: ['getr'], reason: 'dense, and not symmetric' };
  if (m !== n) return { names: ['ma48'], reason: 'sparse and rectangular' };

  if (!isOrdered && pattern.symmetry === 'general' && densityOf(pattern) < MARKOWITZ_DENSITY) {
    if (patternSymmetry(pattern) < UNSYMMETRIC_PATTERN) {
      const { largestBlock } = blockStatistics(pattern, blockTriangularForm(pattern));
      if (largestBlock <= MARKOWITZ_ORDER)
        return { names: ['ma48'], reason: `an unsymmetric pattern, whose largest block has order ${largestBlock}` };
    }
    if (hasHubs(pattern))
      return {
        names: ['ma48'],
        reason: 'unsymmetric, with the hubs of a circuit',
        // With so little fill, strict pivoting costs less than the refinement step that it saves.
        // The hubs end in a small block, which dense code refactorized more slowly until it was nearly full.
        overrides: { relativePivotTolerance: 0.25, own: { workLimit: TRIAL_WORK, switchToDense: 0.8 } },
      };
  }
  return {
    names: ['ma41'],
    reason: 'unsymmetric, with enough fill for dense fronts',
    reconsider: (forecast) => reconsiderFronts(forecast, Math.max(1, pattern.row.length)),
  };
}
