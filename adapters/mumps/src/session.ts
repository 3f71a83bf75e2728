// One call of MUMPS as plain data, so that it can run in this process or on MPI ranks alike.

/** The values of JOB. */
export const Job = { initialize: -1, release: -2, analyse: 1, factorize: 2, solve: 3 } as const;

export interface Call {
  readonly job: number;
  /** Members of MUMPS's structure, which keep their values for later calls. */
  readonly members?: Record<string, number | Int32Array | Float64Array | undefined>;
  /** ICNTL and CNTL by the manual's numbers, which start at 1. */
  readonly icntl?: Record<number, number>;
  readonly cntl?: Record<number, number>;
}

/** INFOG and RINFOG. */
export interface Reply {
  readonly infog: number[];
  readonly rinfog: number[];
}

/** Where MUMPS runs. `initialize` releases any earlier instance, and a solve overwrites `members.rhs`. */
export interface Session {
  /** Whether it holds an instance. Ranks that fail lose theirs. */
  readonly isLive: boolean;
  run(call: Call): Reply;
  close(): void;
}
