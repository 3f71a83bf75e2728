// The child's side of a job.
import { rmSync } from 'node:fs';
import { messageOf } from '../../contract/error';
import { runTrial } from '../compare/trial';
import { tryOrdering } from '../inspect/ordering';
import type { Assignment, Job, News } from './protocol';

const REPORT_MILLISECONDS = 100;

const JOBS: Record<Assignment['job'], Job<never, unknown>> = { trial: runTrial, ordering: tryOrdering };

/** A parent that has gone is noticed elsewhere. */
const tell = (news: News<unknown>): void => void process.send!(news, () => {});

/** Does the job that the parent sends, and then waits to be ended. */
export function serve(): void {
  const parent = process.ppid;
  process.once('message', ({ job, input, scratch }: Assignment) => {
    // A parent that was killed outright could not tidy up.
    const leave = (): never => {
      rmSync(scratch, { recursive: true, force: true });
      process.exit(1);
    };
    process.once('disconnect', leave);
    let last = { step: '', time: 0 };
    const progress = (step: string, fraction: number): void => {
      const time = performance.now();
      if (step === last.step && time < last.time + REPORT_MILLISECONDS) return;
      last = { step, time };
      if (process.ppid !== parent) leave();
      tell({ step, fraction });
    };
    try {
      tell('started');
      tell({ outcome: 'done', output: JOBS[job](input as never, progress) });
    } catch (error) {
      tell({ outcome: 'failed', reason: messageOf(error) });
    }
  });
}
