import type { CompressedMatrix } from 'sparsolve/backend';
import { FrontalPlan, requireDone, storeTaskGraph, type Run } from 'sparsolve/internal';
import { scheduleBlocks } from './schedule';

/** Computes the factors by block tasks, and leaves them where the multifrontal solves find them. */
export class SupernodalPlan extends FrontalPlan {
  /** The address of a Schedule of src/kernels/assembly/front/supernodal.ts. */
  private schedule?: number;

  protected override eliminate(matrix: CompressedMatrix, { threads, progress }: Run): void {
    const { arena } = this;
    this.loadEntries(matrix);
    if (this.schedule === undefined) {
      const schedule = scheduleBlocks(this.tree, this.tasks);
      this.schedule = arena.store(
        [arena.store(schedule.steps), arena.store(schedule.taskStart), storeTaskGraph(arena, schedule)],
        1,
      );
    }
    requireDone(
      this.heap.run(
        (kernels) => kernels.factorizeSupernodes(this.address, this.schedule!, threads, progress ? 1 : 0),
        progress,
      ),
    );
  }
}
