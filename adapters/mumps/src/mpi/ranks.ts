import type { MessagePort, Worker } from 'node:worker_threads';
import { SolverError, Status, type BackendContext } from 'sparsolve/backend';
import { nodeModule } from 'sparsolve/internal';
import { SUPERVISOR_SCRIPT } from '../generated/supervisor';
import type { Call, Reply, Session } from '../session';
import { launchFor } from './launch';
import type { MumpsMpiOptions } from './options';
import type { News, Order } from './protocol';

/** Longer than the supervisor takes to end the ranks by force. */
const ENDING_SECONDS = 12;

/** MUMPS on MPI ranks, which start at the first call and again after a failure. */
export class Ranks implements Session {
  private link?: { supervisor: Worker; port: MessagePort; news: Int32Array };

  constructor(private readonly context: BackendContext<MumpsMpiOptions>) {}

  get isLive(): boolean {
    return this.link !== undefined;
  }

  run(call: Call): Reply {
    const v8 = nodeModule('v8')!;
    const { timeout } = this.context.options;
    if (!this.link) this.start();
    this.send({ call: v8.serialize(call) });
    const news = this.next(timeout);
    if (news && 'reply' in news) {
      const { rhs, ...reply } = v8.deserialize(news.reply) as Reply & { rhs?: Float64Array };
      if (rhs) (call.members!.rhs as Float64Array).set(rhs);
      return reply;
    }
    this.end(news ? undefined : 'now');
    throw news
      ? new SolverError(
          Status.backend,
          'ranks-failed',
          `The MPI ranks failed: ${news.ended}. The next factorization starts new ones.`,
        )
      : new SolverError(
          Status.aborted,
          'timeout',
          `MUMPS took over ${timeout} s, so its ranks were stopped. Raise control['mumps-mpi'].timeout.`,
        );
  }

  close(): void {
    if (this.link) this.end('gently');
  }

  private start(): void {
    const threads = nodeModule('worker_threads')!;
    const launch = launchFor(this.context);
    const { port1, port2 } = new threads.MessageChannel();
    const news = new Int32Array(new SharedArrayBuffer(4));
    const workerData = { ...launch, port: port2, news };
    const supervisor = new threads.Worker(SUPERVISOR_SCRIPT, {
      eval: true,
      execArgv: [],
      workerData,
      transferList: [port2],
    });
    // If the process ends first, rank 0 meets the end of its input and the ranks leave. A supervisor that fails times out.
    supervisor.on('error', () => {}).unref();
    this.link = { supervisor, port: port1, news };
  }

  private send(order: Order): void {
    this.link!.port.postMessage(order);
  }

  private next(seconds: number): News | undefined {
    const { port, news } = this.link!;
    const deadline = performance.now() + 1000 * seconds;
    for (;;) {
      const seen = Atomics.load(news, 0);
      const received = nodeModule('worker_threads')!.receiveMessageOnPort(port);
      if (received) return received.message as News;
      if (Atomics.wait(news, 0, seen, deadline - performance.now()) === 'timed-out') return undefined;
    }
  }

  /** Returns once the processes have gone. Without `how`, they have gone already. */
  private end(how?: 'now' | 'gently'): void {
    if (how) {
      this.send({ end: how });
      for (let news = this.next(ENDING_SECONDS); news && 'reply' in news;) news = this.next(ENDING_SECONDS);
    }
    this.link!.port.close();
    void this.link!.supervisor.terminate();
    this.link = undefined;
  }
}
