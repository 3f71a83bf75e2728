// One back-end's turn, in a child process.
import { readFileSync } from 'node:fs';
import { solve, type Control, type Inform, type Matrix, type Progress } from '../../index';
import type { Job } from '../jobs/protocol';

/** A first run pays for compilation, which would decide the ranks of a small matrix. So a quick one is repeated. */
const MOST_RUNS = 5;

/** A system and the back-end for it. */
export interface Trial {
  readonly solver: string;
  readonly matrix: Matrix;
  readonly b: Float64Array;
  readonly nrhs: number;
  readonly control: Control;
  /** No further run starts after this many seconds. */
  readonly repeatWithin: number;
}

/** What a trial found. */
export interface Measurement {
  /** The record of the quickest run. */
  readonly inform: Inform;
  readonly runs: number;
  /** The most bytes that the process held in its first run. */
  readonly memory: number;
}

/** Linux's `maxRSS` starts from the parent's size, but the mark in /proc does not. */
function peakMemory(): number {
  try {
    return 1024 * Number(/VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))![1]);
  } catch {
    return 1024 * process.resourceUsage().maxRSS;
  }
}

/** Solves the system, and measures that. */
export const runTrial: Job<Trial, Measurement> = ({ solver, matrix, b, nrhs, control, repeatWithin }, progress) => {
  const onProgress = ({ phase, fraction }: Progress): void => progress(phase, fraction);
  const once = (): Inform =>
    solve(matrix, b, { solver, nrhs, fallback: false, control: { ...control, onProgress } }).inform;
  const deadline = performance.now() + 1000 * repeatWithin;
  let inform = once();
  const memory = peakMemory();
  let runs = 1;
  for (; runs < MOST_RUNS && performance.now() < deadline; runs++) {
    const next = once();
    if (next.time.total < inform.time.total) inform = next;
  }
  return { inform, runs, memory };
};
