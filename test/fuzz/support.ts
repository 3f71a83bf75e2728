import { inspect } from 'node:util';
import { SolverError, Status } from 'sparsolve';
import { expect } from 'vitest';
import { seeds } from '../optimize/problems';

/** Seeded choices, from a counter and the finishing mix of MurmurHash3. */
export class Dice {
  constructor(seed) {
    this.state = Math.imul(seed, 0x2545f491);
  }

  below(count) {
    let bits = (this.state = (this.state + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) % Math.max(1, count);
  }

  pick(choices) {
    return choices[this.below(choices.length)];
  }

  /** One change, or at times a few on top of each other. */
  repeat(start, change) {
    return Array.from({ length: this.pick([1, 1, 1, 2, 4]) }).reduce((value) => change(value), start);
  }
}

const WORDS =
  `0 1 2 3 -1 -0 +1 007 1. .5 1e0 1e 1d2 1.5-3 1e308 1e309 -1e308 1e-320 1e-999999999999 nan inf -Infinity 0x10 1,5
  65536 2147483646 2147483647 4294967297 1000000000000 99999999999999999999999 % # * $ ! " ' ( ) ; , \0 \x1a \xff \xef\xbb\xbf
  __proto__ constructor toString`.split(/[ \n]+/);
const GAPS = [' ', '\t', '\n', '\r', '\r\n', '\n\n', '\f', '\xa0', ''];

/** A text, one character to a byte, with a word, a line or a byte changed. */
export function mutatedText(dice, sample) {
  const ownWords = sample.match(/\S+/g);
  return dice.repeat(sample, (text) => {
    const parts = text.split(dice.pick([/(?<=\n)/, /(\s+)/, /(\s+)/, /(\d+)/, '']));
    const at = dice.below(parts.length);
    const other = dice.pick(parts) ?? '';
    const byte = String.fromCharCode(dice.below(256));
    if (dice.below(20) === 0) parts.length = at;
    else
      parts[at] = dice.pick([
        dice.pick(WORDS),
        `${dice.below(10)}`,
        dice.pick(ownWords),
        dice.pick(GAPS),
        other,
        other + parts[at],
        byte,
      ]);
    return parts.join('');
  });
}

const JUNK = [
  undefined,
  null,
  true,
  0,
  1,
  2,
  3,
  -1,
  0.5,
  NaN,
  Infinity,
  -Infinity,
  1e308,
  5e-324,
  2 ** 31,
  2 ** 32 + 1,
  '',
  '1',
  'x',
  [],
  [[1]],
  {},
];
const EXOTIC = [
  1n,
  Symbol('junk'),
  () => 1,
  Object.create(null),
  new Date(0),
  new Set([1]),
  { length: -1 },
  { length: 2 },
  { length: 2 ** 40 },
  new BigInt64Array(2),
  new DataView(new ArrayBuffer(8)),
];

/** A copy of plain data with one part changed, at any depth. `words` may stand for strings, and `keys` be added. */
export function mutatedData(dice, data, { words = [], keys = [], isJson = false } = {}) {
  const junk = () => dice.pick(isJson || dice.below(3) ? JUNK : EXOTIC);
  const change = (value, depth) => {
    if (typeof value === 'string' && words.length > 0 && dice.below(4)) return dice.pick(words);
    if (typeof value === 'number' && dice.below(3) === 0) return value + dice.pick([-1, 1]);
    if (typeof value !== 'object' || value === null || dice.below(depth ? 5 : 50) === 0) return junk();
    if (!Array.isArray(value)) {
      const key = dice.pick([...Object.keys(value), ...Object.keys(value), ...keys]);
      return { ...value, [key]: change(value[key] ?? dice.pick(words), depth + 1) };
    }
    const at = dice.below(value.length);
    return dice.below(5)
      ? value.toSpliced(at, 1, change(value[at], depth + 1))
      : value.toSpliced(at, 1, ...dice.pick([[], [1, 1]]));
  };
  return dice.repeat(data, (value) => change(value, 0));
}

/** What `work` gives, or `undefined` if it is properly refused. A small input excuses no want of memory. */
export function unlessRefused(work) {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof SolverError) || error.status === Status.backend || error.status === Status.memory)
      throw error;
    return undefined;
  }
}

/** Tries `count` seeded inputs. `check` says whether one was accepted: some must be and some not, or little is shown. */
export function fuzz(count, make, check) {
  const faults = [];
  const outcomes = new Set();
  for (const seed of seeds(count)) {
    const dice = new Dice(seed);
    const input = make(dice);
    try {
      outcomes.add(Boolean(check(input, dice)));
    } catch (error) {
      faults.push(`seed ${seed}: ${error.stack.slice(0, 500)}\n${inspect(input, { depth: 4, breakLength: Infinity })}`);
    }
  }
  expect(faults.slice(0, 5), `${faults.length} faults`).toEqual([]);
  expect(outcomes.size).toBe(2);
}
