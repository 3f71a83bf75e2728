// The order of the transformations (Andersen and Andersen, 1995; Gould and Toint, 2004).
import { reduceColumn } from './columns';
import { analyseDual } from './dual';
import { mergeDependentVariables, mergeDuplicateRows } from './duplicates';
import { tightenBounds } from './implied-bounds';
import { reduceRow } from './rows';
import { sparsifyRows } from './sparsify';
import type { Frequency, Workspace } from './workspace';

/** A pass reads every entry of A, and is followed by another only if it made this many transformations for each. */
const LEAST_YIELD = 1e-3;

const DUAL: Frequency[] = ['dualConstraintsFreq', 'uncVariablesFreq'];
const FREQUENCIES: Frequency[] = [
  ...DUAL,
  'primalConstraintsFreq',
  'singletonColumnsFreq',
  'doubletonColumnsFreq',
  'dependentVariablesFreq',
  'sparsifyRowsFreq',
];

/** Follows each change to its consequences. Rows go first, as their transformations cost no accuracy. */
function drainQueues(work: Workspace): void {
  const { rows, columns } = work;
  while (rows.waiting + columns.waiting > 0 && work.isOpen) {
    if (rows.waiting > 0) {
      const i = rows.dequeue();
      if (!rows.isRemoved[i]) reduceRow(work, i);
    } else {
      const j = columns.dequeue();
      if (!columns.isRemoved[j]) reduceColumn(work, j);
    }
  }
}

function makePass(work: Workspace): void {
  const { rows, columns, due, control } = work;
  work.reads.fill(0);
  for (let i = 0; i < rows.count; i++) rows.enqueue(i);
  for (let j = 0; j < columns.count; j++) columns.enqueue(j);
  drainQueues(work);
  for (const [isDue, sweep] of [
    [due.primalConstraintsFreq, mergeDuplicateRows],
    [due.dualConstraintsFreq, analyseDual],
    [due.dependentVariablesFreq, mergeDependentVariables],
    [due.sparsifyRowsFreq, sparsifyRows],
    [due.primalConstraintsFreq && control.finalXBounds === 'tightest', tightenBounds],
  ] as const) {
    if (isDue && work.isOpen) sweep(work);
    drainQueues(work);
  }
}

/** Makes passes until every transformation has been tried to little effect, or a limit is reached. */
export function makePasses(work: Workspace, isInterrupted: () => boolean): void {
  const { control, inform } = work;
  const allowed = FREQUENCIES.filter((key) => control[key] > 0 && (control.dualTransformations || !DUAL.includes(key)));
  const period = Math.max(1, ...allowed.map((key) => control[key]));
  for (let idle = 0; idle < period && inform.nbrPasses < control.maxNbrPasses && work.isOpen && !isInterrupted();) {
    for (const key of FREQUENCIES) work.due[key] = allowed.includes(key) && inform.nbrPasses % control[key] === 0;
    const before = inform.nbrTransforms;
    makePass(work);
    inform.nbrPasses++;
    idle = inform.nbrTransforms - before <= LEAST_YIELD * work.A.entries ? idle + 1 : 0;
  }
}
