import type { Backend } from '../contract/backend';
import type { CommonControl } from '../contract/control';
import type { SolverError } from '../contract/error';
import type { FactorInform } from '../contract/inform';

/** Controls that take the place of the caller's, and under `own`, defaults for the back-end's own options. */
export type Overrides = Partial<CommonControl> & { readonly own?: object };

/** A back-end to try, with the controls to try it under. The further fields are `auto`'s. */
export interface Candidate {
  readonly backend: Backend;
  readonly overrides?: Overrides;
  /** Why it is offered. */
  readonly reason?: string;
  /** Whether it may succeed where an earlier one failed in this way. */
  cures?(error: SolverError): boolean;
  /** A better choice in the light of this one's forecast, which then follows this one's pivot order. */
  passesTo?(forecast: FactorInform): Candidate | undefined;
}
