import type { Backend } from '../contract/backend';
import type { CommonControl } from '../contract/control';

/** A back-end to try, with the controls to try it under. */
export interface Candidate {
  readonly backend: Backend;
  /** These take the place of the caller's. */
  readonly overrides?: Partial<CommonControl>;
  /** Why `auto` offers it. */
  readonly reason?: string;
}
