/** How often each transformation was made. */
export interface PresolveCounts {
  /** Constraints without entries, removed. */
  emptyRows: number;
  /** Constraints of one entry, turned into bounds. */
  singletonRows: number;
  /** Constraints that cannot be violated, removed. */
  redundantRows: number;
  /** Constraints of two sides that lost one, which cannot be violated. */
  redundantSides: number;
  /** Constraints that hold all their variables at bounds, removed. */
  forcingRows: number;
  /** Constraints merged with a multiple of themselves. */
  duplicateRows: number;
  /** Equations in two variables, solved for one. */
  doubletonEquations: number;
  /** Variables with equal bounds, removed. */
  fixedVariables: number;
  /** Variables in no constraint and no product with another, set to their best value. */
  unconstrainedVariables: number;
  /** Variables without cost that can always satisfy their constraints, removed with them. */
  redundantVariables: number;
  /** Free or implied free variables in one constraint, removed with it. */
  freeSingletonColumns: number;
  /** Other variables in one constraint, absorbed in its bounds. */
  slackColumns: number;
  /** Free or implied free variables in two constraints or a few short ones, substituted. */
  doubletonColumns: number;
  /** Variables fixed at a bound by the sign of their multiplier. */
  dominatedColumns: number;
  /** Inequalities made equations by the sign of their multiplier. */
  activeRows: number;
  /** Variables merged with one whose column and cost are a multiple of theirs. */
  dependentVariables: number;
  /** Constraints shortened by a multiple of an equation. */
  sparsifiedRows: number;
  /** Constraints that tightened bounds on `x`, and stayed. */
  tighteningRows: number;
}

/** How presolve went. */
export interface PresolveInform {
  /** 0; -4 for crossed bounds; -5 if the problem is infeasible; -7 if it is unbounded, unless it is infeasible. */
  status: number;
  /** The outcome in words. */
  message: string;
  /** The passes over the problem. */
  nbrPasses: number;
  /** The sum of the counts. */
  nbrTransforms: number;
  /** The transformations of each kind. */
  counts: PresolveCounts;
}

/** The state before any transformation. */
export function emptyInform(): PresolveInform {
  const counts: PresolveCounts = {
    emptyRows: 0,
    singletonRows: 0,
    redundantRows: 0,
    redundantSides: 0,
    forcingRows: 0,
    duplicateRows: 0,
    doubletonEquations: 0,
    fixedVariables: 0,
    unconstrainedVariables: 0,
    redundantVariables: 0,
    freeSingletonColumns: 0,
    slackColumns: 0,
    doubletonColumns: 0,
    dominatedColumns: 0,
    activeRows: 0,
    dependentVariables: 0,
    sparsifiedRows: 0,
    tighteningRows: 0,
  };
  return { status: 0, message: 'The problem was presolved.', nbrPasses: 0, nbrTransforms: 0, counts };
}
