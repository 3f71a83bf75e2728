import { equilibrate, type Scaled } from './equilibrate';
import type { Model } from './model';
import type { Judge } from './optimality';
import type { Run } from './run';
import type { Certificate, Point } from './types';

/** What a method found, in the terms of the model that it was given. */
export interface Outcome {
  readonly status: number;
  readonly point: Point;
  readonly certificate?: Certificate;
  /** Whether a working set gave the solution. */
  readonly isExact?: boolean;
}

/** A model for a method to solve. Its `judge`, not the method, says what counts as a solution. */
export interface Task {
  readonly model: Model;
  readonly judge: Judge;
  readonly run: Run;
}

/** A task with its model in the units that every method and phase works in. */
export interface ScaledTask extends Task {
  readonly scaled: Scaled;
}

export function scaledTask(task: Task): ScaledTask {
  return { ...task, scaled: equilibrate(task.model, task.run.settings.scale) };
}
