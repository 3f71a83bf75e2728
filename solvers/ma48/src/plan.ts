import {
  SolverError,
  Status,
  type AnalysisHints,
  type BackendContext,
  type CompressedPattern,
} from 'sparsolve/backend';
import {
  asOneBlock,
  blockFormFor,
  identityPermutation,
  inversePermutation,
  orderBlocks,
  orderedWithinBlocks,
  ORDERING,
  servicesOf,
  type BlockForm,
} from 'sparsolve/internal';
import type { Ma48Options } from './options';

/** What the pattern and the controls settle before there are values. */
export interface Plan {
  readonly form: BlockForm;
  /** `markowitz` leaves the order within the blocks to the values. Under any other the form's order stands. */
  readonly ordering: string;
  readonly diagonalPivoting: boolean;
  /** 1 for each late column. */
  readonly late?: Uint8Array;
}

function markLate(columns: ArrayLike<number>, n: number): Uint8Array {
  const refuse = (problem: string): never => {
    throw new SolverError(Status.badInput, 'bad-option', `control.ma48.lateColumns ${problem}.`);
  };
  if (!Number.isInteger(columns.length)) refuse('must be an array of columns');
  const late = new Uint8Array(n);
  for (let k = 0; k < columns.length; k++) {
    const column = columns[k];
    if (Number.isInteger(column) && column >= 0 && column < n) late[column] = 1;
    else refuse(`holds ${String(column)}, but the columns count from 0 to ${n - 1}`);
  }
  return late;
}

/** Moves the late columns, with their rows, to the end of each block that is not triangular. */
function postponeLate(form: BlockForm, late: Uint8Array): BlockForm {
  const { blockStart, triangular, rowOrder, columnOrder } = form;
  const from = identityPermutation(columnOrder.length);
  for (let block = 0; block < triangular.length; block++) {
    if (triangular[block]) continue;
    const positions = from.subarray(blockStart[block], blockStart[block + 1]);
    positions.sort((a, b) => late[columnOrder[a]] - late[columnOrder[b]] || a - b);
  }
  return { ...form, rowOrder: from.map((at) => rowOrder[at]), columnOrder: from.map((at) => columnOrder[at]) };
}

export function planElimination(
  pattern: CompressedPattern,
  { permutation, columnPermutation, ordering: advised }: AnalysisHints,
  context: BackendContext<Ma48Options>,
): Plan {
  const { m, n } = pattern;
  const { options, control } = context;
  const late = options.lateColumns && markLate(options.lateColumns, n);
  const form = blockFormFor(pattern, options);
  const plan = { form, ordering: 'markowitz', diagonalPivoting: options.diagonalPivoting, late };
  if (permutation || (control.ordering === 'natural' && !form.deficient)) {
    const rowOrder = permutation ? inversePermutation(permutation) : identityPermutation(m);
    const columnOrder = permutation ? inversePermutation(columnPermutation!) : identityPermutation(n);
    if (advised && !late) return { ...plan, ordering: advised, form: orderedWithinBlocks(form, rowOrder, columnOrder) };
    const ordering = permutation ? 'given' : 'natural';
    return { ...plan, ordering, form: asOneBlock(rowOrder, columnOrder, form.structuralRank) };
  }
  // The other orderings work on a graph, which needs each row paired with a column. `indefinite` plans 2 x 2 pivots.
  if (control.ordering === 'auto' || control.ordering === 'indefinite' || form.structuralRank < Math.max(m, n))
    return plan;
  const ordered = orderBlocks(pattern, form, servicesOf(context).service(ORDERING, control.ordering));
  return { ...plan, ordering: control.ordering, form: late ? postponeLate(ordered, late) : ordered };
}
