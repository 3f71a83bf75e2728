import type { Backend, BackendContext } from '../contract/backend';
import type { CommonControl, Progress } from '../contract/control';
import { messageOf, SolverError } from '../contract/error';
import { PRECONDITIONER_RULES, type PreconditionerControls } from '../contract/preconditioners';
import type { ServiceKind, Services } from '../contract/services';
import { Status } from '../contract/status';
import type { Overrides } from './candidate';
import type { Settings } from './settings';

/** Runs a caller's callback. What it throws stops the call, and is not mistaken for a back-end's failure. */
export function callBack<Argument>(
  name: string,
  callback: ((argument: Argument) => void) | undefined,
  argument: Argument,
): void {
  try {
    callback?.(argument);
  } catch (cause) {
    const message = `control.${name} threw: ${messageOf(cause)}`;
    throw new SolverError(Status.aborted, 'callback-failed', message, { cause });
  }
}

/** What one factorizer sees of the facade. */
export class Context implements BackendContext, Services {
  control!: CommonControl;
  options!: object;
  private phase: Progress['phase'] = 'analyse';
  /** Each phase's warnings, which last until it or an earlier phase runs again. */
  private readonly warned: Record<Progress['phase'], string[]> = { analyse: [], factorize: [], solve: [] };
  private basis?: [CommonControl, Overrides | undefined];

  constructor(
    private readonly backend: Backend,
    private readonly settings: Settings,
    private readonly services: Services,
  ) {}

  /** Starts a phase, under the caller's controls and a selection's `overrides`. */
  begin(phase: Progress['phase'], overrides?: Overrides): void {
    const { control } = this.settings;
    if (this.basis?.[0] !== control || this.basis[1] !== overrides) {
      this.basis = [control, overrides];
      this.control = { ...control, ...this.backend.defaults, ...this.settings.given, ...overrides };
      if (this.control.scaling === 'auto') this.control.scaling = this.backend.defaults?.scaling ?? 'auto';
      this.options = this.settings.optionsFor(this.backend, overrides?.own);
    }
    this.phase = phase;
    this.progress(0);
    this.warned.solve.length = this.warned[phase].length = 0;
  }

  get warnings(): string[] {
    const { analyse, factorize, solve } = this.warned;
    const all = [...analyse, ...factorize, ...solve];
    return all.length > 1 ? [...new Set(all)] : all;
  }

  progress(fraction: number): void {
    const { onProgress, signal } = this.control;
    if (onProgress) callBack('onProgress', onProgress, { phase: this.phase, fraction });
    if (signal?.aborted) {
      throw new SolverError(Status.aborted, 'aborted', `control.signal stopped the call to ${this.phase}.`, {
        cause: signal.reason,
      });
    }
  }

  warn(message: string): void {
    if (this.warned[this.phase].includes(message)) return;
    this.warned[this.phase].push(message);
    callBack('log', this.control.log, `warning: ${message}`);
  }

  /** A preconditioner's options. */
  optionsOf(name: keyof PreconditionerControls): object {
    return this.settings.optionsFor({ name, options: PRECONDITIONER_RULES[name] });
  }

  optionalService<Part>(kind: ServiceKind<Part>, name: string): Part | undefined {
    return this.services.optionalService(kind, name);
  }

  service<Part>(kind: ServiceKind<Part>, name: string): Part {
    return this.services.service(kind, name);
  }
}
