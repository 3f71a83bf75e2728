// What `withChecks` calls, inside the program under test.
import { inspect } from 'node:util';

const checkedLines = new Set();

function agrees(actual, claimed) {
  if (typeof claimed === 'number') return Math.abs(actual - claimed) <= 1e-6 * Math.max(1, Math.abs(claimed));
  if (!Array.isArray(claimed)) return actual === claimed;
  return actual?.length === claimed.length && claimed.every((value, at) => agrees(actual[at], value));
}

export function checkShown(line, actual, claimed) {
  if (!agrees(actual, claimed))
    throw new Error(`Line ${line} claims ${inspect(claimed)}, but gives ${inspect(actual)}.`);
  checkedLines.add(line);
}

export function requireChecks(count) {
  if (checkedLines.size < count) throw new Error('A line that claims a result was never reached.');
}
