// What TypeScript calls; src/kernels/exports.ts declares the same.
import { newProduct, subtractProduct } from './dense/product';
import { bytesOf } from './dense/vector';
import { allocate } from './memory/heap';
import { openWorkspace, trimWorkspace } from './memory/workspace';

export { factorizeDense } from './dense/lu';
export { solveDense } from './dense/lu-solve';
export { enableNativeProduct } from './dense/native';
export { factorizeSupernodes } from './front/supernodal';
export { factorizeFronts, gatherPivots } from './front/factorize';
export { setPivoting } from './front/plan';
export { bytesOfContribution, bytesOfFront, placeSavedFront, pointFronts, runSingleTask } from './front/single-task';
export { beginSolve, endSolve, solveFronts } from './front/solve';
export { releaseContributions, releaseFactors, releaseTask } from './front/store';
export { bytesInUse, release } from './memory/heap';
export { dismiss, serve } from './threads/worker';

export function allocateBytes(bytes: f64): usize {
  return allocate(<u64>bytes);
}

/** C -= A B^T on contiguous column-major matrices. Says whether there was room. */
export function subtractMatrixProduct(c: usize, a: usize, b: usize, rows: i32, columns: i32, depth: i32): bool {
  if (!openWorkspace()) return false;
  const product = newProduct(rows, columns, depth);
  product.c = c;
  product.a = a;
  product.b = b;
  product.cStride = product.aStride = bytesOf(rows);
  product.bStride = bytesOf(columns);
  const done = subtractProduct(product);
  trimWorkspace();
  return done;
}
