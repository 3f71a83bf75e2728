/** The functions of assembly/index.ts, which describes them. Addresses and flags travel as numbers. */
export interface KernelExports {
  allocateBytes(bytes: number): number;
  release(address: number): void;
  bytesInUse(): number;
  serve(team: number): void;
  dismiss(): void;
  subtractMatrixProduct(c: number, a: number, b: number, rows: number, columns: number, depth: number): number;
  setPivoting(
    plan: number,
    rule: number,
    hermitian: number,
    skipsUnused: number,
    perturbation: number,
    ...sizes: number[]
  ): void;
  factorizeFronts(plan: number, graph: number, threads: number, reports: number): number;
  factorizeDense(lu: number, graph: number, threads: number, zeroPivot: number): number;
  solveDense(lu: number, graph: number, x: number, nrhs: number, transpose: number): number;
  factorizeSupernodes(plan: number, schedule: number, threads: number, reports: number): number;
  enableNativeProduct(): void;
  gatherPivots(plan: number, first: number, end: number, pivots: number): number;
  beginSolve(plan: number, given: number, solved: number, nrhs: number, transpose: number, hermitian: number): void;
  solveFronts(plan: number, up: number, down: number, threads: number): number;
  endSolve(plan: number): void;
  runSingleTask(plan: number, graph: number, threads: number, pass: Pass, task: number): number;
  bytesOfFront(plan: number, node: number): number;
  bytesOfContribution(plan: number, node: number): number;
  pointFronts(plan: number, first: number, end: number, address: number): void;
  placeSavedFront(plan: number, task: number, node: number, summed: number, eliminated: number): number;
  releaseContributions(plan: number): void;
  releaseTask(plan: number, task: number): void;
  releaseFactors(plan: number): void;
  /** From assembly/graph/dissect.ts, in the real kernels only. */
  dissect(job: number, tasks: number, threads: number, reports: number): number;
}

/** What `runSingleTask` does, as in assembly/front/single-task.ts. */
export enum Pass {
  Factorize,
  Forward,
  Backward,
}
