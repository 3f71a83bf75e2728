// Adds columns of a child's contribution to its parent's front.
import { trapezoidColumn } from '../dense/trapezoid';
import { accumulate, bytesOf, scatterAdd } from '../dense/vector';
import { intAt, setInt } from '../memory/ints';
import { buffer, EXTENSION, own, RUNS } from '../memory/workspace';
import { forEach } from '../threads/loop';

@unmanaged
export class Extension {
  /** The child's trapezoid, and the place of each of its rows in the parent. */
  from: usize;
  order: i32;
  places: usize;
  /** The child's columns to add. */
  first: i32;
  end: i32;
  /** The parent's panel, with its stride; or its trapezoid, with a stride of 0. */
  to: usize;
  toStride: usize;
  toOrder: i32;
  /** Added to a place, gives the row or column of `to`. */
  shift: i32;
  /** Where each row's run of consecutive places ends; or 0, where runs are too short to help. */
  runEnds: usize;
}

const UNIT: i32 = 32;
const WORTH_SHARING: f64 = 40_000;
/** Vector additions beat indexed ones from this mean run length. */
const LONG_RUN: i32 = 8;

export function newExtension(): Extension {
  return changetype<Extension>(own(EXTENSION));
}

function addUnit(argument: usize, index: i32): void {
  const job = changetype<Extension>(argument);
  const order = job.order;
  const places = job.places;
  const runEnds = job.runEnds;
  const end = min(job.end, job.first + (index + 1) * UNIT);
  for (let j = job.first + index * UNIT; j < end; j++) {
    const column = intAt(places, j) + job.shift;
    const from = trapezoidColumn(job.from, order, j);
    const to =
      bytesOf(job.shift) +
      (job.toStride ? job.to + <usize>column * job.toStride : trapezoidColumn(job.to, job.toOrder, column));
    if (!runEnds) scatterAdd(to, from, places, j, order);
    else {
      for (let i = j; i < order; i = intAt(runEnds, i))
        accumulate(to + bytesOf(intAt(places, i)), from + bytesOf(i), bytesOf(intAt(runEnds, i) - i));
    }
  }
}

function findRuns(job: Extension): usize {
  const rows = job.order - job.first;
  if (rows < 3 * LONG_RUN || job.end - job.first < 4) return 0;
  const runEnds = buffer(RUNS, 4 * <u64>job.order);
  if (!runEnds) return 0;
  let runs = 0;
  for (let i = job.order - 1, runEnd = job.order; i >= job.first; i--) {
    if (i + 1 == job.order || intAt(job.places, i + 1) != intAt(job.places, i) + 1) {
      runEnd = i + 1;
      runs++;
    }
    setInt(runEnds, i, runEnd);
  }
  return runs * LONG_RUN <= rows ? runEnds : 0;
}

export function extendAdd(job: Extension): void {
  const columns = job.end - job.first;
  job.runEnds = findRuns(job);
  forEach(
    (columns + UNIT - 1) / UNIT,
    addUnit,
    changetype<usize>(job),
    <f64>columns * (job.order - job.first) > WORTH_SHARING,
  );
}
