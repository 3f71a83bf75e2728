// Chooses between the augmented system and the Schur complement.
import type { LinearSolver } from '../linear-solvers';
import type { Model } from '../model';
import type { Run } from '../run';
import { diagonalOf } from '../sparse';
import { KktMatrix } from './kkt-matrix';

/** `normal` eliminates every variable that it can, however dense or free, for back-ends that need a definite matrix. */
export type FormName = 'augmented' | 'schur' | 'normal';

/** A form of the system, with the solver that keeps its analysis. */
export interface Form {
  readonly name: FormName;
  readonly kkt: KktMatrix;
  readonly solver: LinearSolver;
}

/** Passing over an entry, to assemble, check or solve, takes about as long as this many flops in a factorization. */
const FLOPS_PER_ENTRY = 150;

/** The longest column worth eliminating: a clique of its rows should not outweigh all the typical columns' cliques. */
function longestSparseColumn({ n, m, A }: Model): number {
  const mean = A.row.length / Math.max(n, 1);
  return Math.max(40, Math.min(10 * mean, m), Math.min(m / 10, 300));
}

function keptVariables(model: Model, name: FormName, { settings }: Run): Uint8Array {
  const { n, H, A, xl, xu } = model;
  if (name === 'augmented') return new Uint8Array(n).fill(1);
  const longest = settings.maxCol === 'auto' ? longestSparseColumn(model) : settings.maxCol;
  const diagonal = diagonalOf(H);
  return new Uint8Array(n).map((_, j) => {
    const count = H.ptr[j + 1] - H.ptr[j];
    if (count > 1 || (count === 1 && H.row[H.ptr[j]] !== j) || diagonal[j] < 0) return 1;
    const length = A.ptr[j + 1] - A.ptr[j];
    // A free variable's pivot is only its regularization, whose inverse would swamp the other terms.
    const isFree = xl[j] === -Infinity && xu[j] === Infinity && diagonal[j] === 0;
    return +(name === 'schur' && (length > longest || (isFree && length > 1)));
  });
}

/** The named form. */
export function formOf(model: Model, name: FormName, run: Run): Form {
  const kkt = new KktMatrix(model, keptVariables(model, name, run));
  return { name, kkt, solver: run.solvers.solverFor(`${run.phase} ${name}`, run) };
}

/** The products in forming the Schur complement. */
function assemblyWork({ A }: Model, kept: Uint8Array): number {
  return kept.reduce((sum, isKept, j) => sum + (isKept ? 0 : (A.ptr[j + 1] - A.ptr[j]) ** 2 / 2), 0);
}

function forecastWork(model: Model, { kkt, solver }: Form): number {
  const { type, symmetry, n, ptr, row } = kkt.matrix;
  solver.analyse({ type, symmetry, n, ptr, row });
  const { flopsElimination = 0, entriesInFactors = 0 } = solver.inform;
  return (
    flopsElimination + FLOPS_PER_ENTRY * (entriesInFactors + row.length + 4 * n) + 15 * assemblyWork(model, kkt.kept)
  );
}

/** The form that the controls name, or else the one with less forecast work. */
export function chooseForm(model: Model, run: Run): Form {
  const { system } = run.settings;
  if (system !== 'auto') return formOf(model, system, run);
  const { n, m, H, A } = model;
  const kept = keptVariables(model, 'schur', run);
  const forms: Partial<Record<FormName, Form>> = {};
  const form = (name: FormName): Form => (forms[name] ??= formOf(model, name, run));
  const name = run.solvers.decide<FormName>(`${run.phase} form`, [kept, A.ptr, A.row, H.ptr, H.row], () => {
    if (!kept.includes(0)) return 'augmented';
    const schur = forecastWork(model, form('schur'));
    // The augmented system costs at least this, without any fill, which often settles it without a second analysis.
    const least = FLOPS_PER_ENTRY * (2 * (A.row.length + H.row.length / 2) + 6 * (n + m));
    const [better, worse] =
      schur <= 2 * least || schur <= forecastWork(model, form('augmented'))
        ? (['schur', 'augmented'] as const)
        : (['augmented', 'schur'] as const);
    run.solvers.release(`${run.phase} ${worse}`);
    return better;
  });
  return form(name);
}
