// The messages between a caller and its worker, which runs one call at a time.
import type { Progress } from '../contract/control';
import type { Inform } from '../contract/inform';
import type { PackedError } from './errors';
import type { Packed, Slice } from './parcel';
import type { MethodName } from './types';

/** A solver's method; `open`, which is `initialize`; or `once`, which is the one-call `solve`. */
export type Method = MethodName | 'open' | 'once';

/** What a worker is told before anything else. */
export interface Setup {
  /** Not zero while the call is to stop. Absent where memory cannot be shared. */
  readonly stop?: Int32Array;
  /** Marks this worker's scratch folders. */
  readonly tag: string;
}

export interface Call {
  readonly method: Method;
  readonly given: Packed;
}

/** The slices of a call's long arrays go ahead of it. */
export type Request = { readonly setup: Setup } | { readonly slice: Slice } | { readonly call: Call };

export interface Outcome {
  readonly value?: unknown;
  readonly error?: PackedError;
  readonly inform?: Inform;
}

/** An argument for one of the caller's callbacks. */
export type Notice =
  { readonly name: 'onProgress'; readonly argument: Progress } | { readonly name: 'log'; readonly argument: string };

export type Reply = { readonly notice: Notice } | { readonly scratchIn: string } | { readonly outcome: Outcome };
