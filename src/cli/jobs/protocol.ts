// What the command and its child processes tell each other.

/** The sole argument of a child. It counts only in a process that has a channel to its parent. */
export const CHILD_ARGUMENT = '--child';

/** Work that a child can do. It tells `progress` its step and the part of it that is done. */
export type Job<Input, Output> = (input: Input, progress: (step: string, fraction: number) => void) => Output;

/** The parent's one message. */
export interface Assignment {
  readonly job: 'trial' | 'ordering';
  readonly input: unknown;
  /** The child's temporary folder. */
  readonly scratch: string;
}

/** How a job ends. */
export type Ending<Output> =
  | { readonly outcome: 'done'; readonly output: Output }
  | { readonly outcome: 'failed' | 'timed-out'; readonly reason: string };

/** A child's messages: that the job starts, how it advances, and how it ends. */
export type News<Output> = 'started' | { readonly step: string; readonly fraction: number } | Ending<Output>;
