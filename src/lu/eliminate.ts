// Sparse LU of the blocks in turn. A column without a pivot that the form did not expect gives nothing, since the rank
// may then lie between the blocks too.
import { SolverError } from '../contract/error';
import { Status } from '../contract/status';
import { breakdownError } from '../kernels/outcome';
import { withScratch } from '../ordering/scratch';
import { compiled } from '../portable/compiled';
import type { Listener, ValuedPattern } from '../portable/types';
import type { BlockForm } from './block-form';
import { Elimination, News } from './elimination';
import { collect, type Eliminated } from './factors';
import { GilbertPeierls } from './gilbert-peierls';
import { Markowitz, type Strategy } from './markowitz';
import type { Reporter } from './reporter';
import type { Tolerances } from './tolerances';

/** Chooses the order within each block as it goes. */
function byMarkowitz(
  matrix: ValuedPattern,
  form: BlockForm,
  tolerances: Tolerances,
  listener: Listener,
  strategy: Strategy,
): Eliminated | undefined {
  const record = new Elimination(matrix, form, tolerances, listener);
  const markowitz = new Markowitz(record, strategy);
  for (let block = 0; block < form.triangular.length; block++) {
    if (form.triangular[block]) record.takeTriangle(block);
    else markowitz.eliminateBlock(block);
    if (record.lacksPivots(block)) return undefined;
  }
  return collect(record);
}

/** Keeps the form's order of columns. It also gives up at more entries than `budget`. */
function inOrder(
  matrix: ValuedPattern,
  form: BlockForm,
  tolerances: Tolerances,
  listener: Listener,
  budget: number,
): Eliminated | undefined {
  const record = new Elimination(matrix, form, tolerances, listener);
  const leftLooking = new GilbertPeierls(record);
  for (let block = 0; block < form.triangular.length; block++) {
    if (form.triangular[block]) record.takeTriangle(block);
    else if (!leftLooking.eliminateBlock(block, budget)) return undefined;
    if (record.lacksPivots(block)) return undefined;
  }
  return collect(record);
}

const methods = /* @__PURE__ */ compiled({ byMarkowitz, inOrder });

/** What to eliminate, and how. */
export interface Task {
  readonly matrix: ValuedPattern;
  readonly form: BlockForm;
  /** From `tolerancesIn`. */
  readonly tolerances: Tolerances;
  /** A search for the order; or the most entries that the form's own order may give. */
  readonly order: Strategy | number;
}

/** Gives what `keep` makes of the outcome, whose arrays last only until it returns. If it lacks memory, it is called again. */
export function eliminate<Kept>(
  { matrix, form, tolerances, order }: Task,
  reporter: Reporter,
  keep: (outcome: Eliminated) => Kept,
): Kept | undefined {
  const given = [matrix, form, tolerances, listenerFor(reporter, tolerances)] as const;
  const use = (outcome: Eliminated | undefined): Kept | undefined => outcome && keep(outcome);
  return withScratch(() =>
    typeof order === 'number'
      ? methods.inOrder.lend([...given, order], use)
      : methods.byMarkowitz.lend([...given, order], use),
  );
}

/** Passes an elimination's news on to a back-end's caller. */
function listenerFor(reporter: Reporter, { workLimit }: Tolerances): Listener {
  return {
    tell(news: News, share: number): void {
      if (news === News.Progress) return reporter.progress(share);
      if (news === News.LeftDiagonal)
        return reporter.warn('The diagonal ran out of stable pivots, so others were taken too.');
      if (news === News.Overflow) throw breakdownError();
      const message = `The fill took the elimination past its workLimit of ${workLimit}. Raise that, or use ma41.`;
      throw new SolverError(Status.backend, 'work-limit', message);
    },
  };
}
