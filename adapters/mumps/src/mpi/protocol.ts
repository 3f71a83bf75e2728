// Calls reach rank 0 on its standard input, which the launcher carries, each as a length and a serialized value.
// Replies come back on its standard output and signs of life on every rank's standard error, as marked lines.

export const REPLY = '@sparsolve-reply ';
/** Followed by the rank, its process id and its host's name. */
export const PULSE = '@sparsolve-pulse ';
export const LENGTH_BYTES = 8;

/** What a rank is started with. */
export interface RankSetup {
  readonly koffi: string;
  readonly library: string;
  readonly pulseMilliseconds: number;
}

/** What the supervisor is started with. */
export interface Launch {
  readonly program: string;
  readonly arguments: readonly string[];
  readonly environment: Record<string, string | undefined>;
  readonly ranks: number;
  readonly stallSeconds: number;
  readonly port: import('node:worker_threads').MessagePort;
  /** Counts the supervisor's messages, for the caller to wait on. */
  readonly news: Int32Array;
}

/** To the supervisor: a call to pass on, or the order to end the ranks, at once or in their own time. */
export type Order = { readonly call: Uint8Array } | { readonly end: 'now' | 'gently' };

/** From the supervisor: a reply, or word that every process has ended, and why if it was not asked for. */
export type News = { readonly reply: Uint8Array } | { readonly ended: string };
