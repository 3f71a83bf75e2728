import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect } from 'vitest';
import { SolverError } from '../../src/contract/error';
import { parseMatrix } from '../../src/io';

/** A Matrix Market file of this kind, with these lines. */
export const market = (kind, ...lines) => `%%MatrixMarket matrix ${kind}\n${lines.join('\n')}\n`;

/** The message with which the content is refused as a bad file. */
export function refusal(content) {
  try {
    parseMatrix(content);
  } catch (error) {
    expect(error).toBeInstanceOf(SolverError);
    expect(error.status).toBe(-21);
    return error.message;
  }
  return expect.unreachable('The file was accepted.');
}

/** Paths in a folder that goes when the tests end. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'sparsolve-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  return (name = '') => join(folder, name);
}
