import type { Control } from '../contract/control';
import { SolverError } from '../contract/error';
import type { Inform } from '../contract/inform';
import { requireApart } from '../facade/columns';
import type { SolverName } from '../facade/request';
import type { SolveOptions } from '../facade/types';
import { unpackError } from './errors';
import { checkedControl, mergedControl, withoutSignal } from './hooks';
import { delivered } from './into';
import type { Lease } from './lease';
import { Parcel } from './parcel';
import type { Method } from './protocol';
import type { AsyncSolver, InitializeAsyncOptions, MethodName } from './types';

let forgotten: FinalizationRegistry<Lease> | undefined;

/** The queue of one solver's calls, and what it takes to set the solver up again on another worker. */
class Session {
  readonly inform = {} as Inform;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly lease: Lease,
    private readonly name: SolverName | undefined,
    private options: InitializeAsyncOptions & { control: Control },
  ) {
    (forgotten ??= new FinalizationRegistry((held) => void held.release())).register(this, lease);
  }

  async open(): Promise<void> {
    const options = { ...this.options, control: withoutSignal(this.options.control) };
    try {
      await this.send('open', new Parcel([this.name, options, this.inform.time]));
    } catch (error) {
      await this.lease.release();
      throw error;
    }
  }

  /** Queues a call, and `finish` with it, so that the next call finds its effects. */
  async call<Result>(method: Method, given: unknown[], finish?: (value: Result) => unknown): Promise<Result> {
    const parcel = new Parcel(given);
    return this.enqueue(async () => {
      if (!this.lease.isHeld) await this.open();
      const value = (await this.send(method, parcel)) as Result;
      return finish ? ((await finish(value)) as Result) : value;
    });
  }

  async solve(b: ArrayLike<number>, options?: SolveOptions): Promise<Float64Array> {
    const into = options?.into;
    requireApart(into, b);
    return this.call<Float64Array>('solve', [b, options], (x) => delivered(x, into));
  }

  async setControl(control: Control): Promise<void> {
    const change = checkedControl(control);
    return this.call('setControl', [withoutSignal(change)], () => {
      this.options = { ...this.options, control: mergedControl(this.options.control, change) };
    });
  }

  terminate(): Promise<void> {
    return this.enqueue(() => this.lease.release());
  }

  private enqueue<Result>(job: () => Promise<Result>): Promise<Result> {
    const result = this.queue.then(job);
    this.queue = result.then(
      () => {},
      () => {},
    );
    return result;
  }

  private async send(method: Method, parcel: Parcel): Promise<unknown> {
    const { inform } = this;
    const outcome = await this.lease.call(method, parcel, this.options.control).catch((error: unknown) => {
      if (error instanceof SolverError && method !== 'open') {
        inform.status = error.status;
        error.inform = structuredClone(inform);
      }
      throw error;
    });
    if (outcome.inform) {
      for (const key in inform) if (!(key in outcome.inform)) delete inform[key as keyof Inform];
      Object.assign(inform, outcome.inform);
    }
    if (outcome.error) throw unpackError(outcome.error);
    return outcome.value;
  }
}

export async function openSolver(...given: ConstructorParameters<typeof Session>): Promise<AsyncSolver> {
  const session = new Session(...given);
  await session.open();
  const forwarded = <Name extends MethodName>(method: Name): AsyncSolver[Name] =>
    ((...values: unknown[]) => session.call(method, values)) as AsyncSolver[Name];
  return {
    inform: session.inform,
    analyse: forwarded('analyse'),
    factorize: forwarded('factorize'),
    solve: (b, options) => session.solve(b, options),
    determinant: forwarded('determinant'),
    specialRowsAndColumns: forwarded('specialRowsAndColumns'),
    enquire: forwarded('enquire'),
    alterD: forwarded('alterD'),
    partSolve: forwarded('partSolve'),
    multiplyL: forwarded('multiplyL'),
    sparseForwardSolve: forwarded('sparseForwardSolve'),
    fredholmAlternative: forwarded('fredholmAlternative'),
    increaseQuality: forwarded('increaseQuality'),
    save: forwarded('save'),
    setControl: (control) => session.setControl(control),
    terminate: () => session.terminate(),
    [Symbol.asyncDispose]: () => session.terminate(),
  };
}
