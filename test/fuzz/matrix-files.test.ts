import assert from 'node:assert/strict';
import { constants, gunzipSync, gzipSync } from 'node:zlib';
import { parseMatrix, toCoordinate } from 'sparsolve';
import { test } from 'vitest';
import { readColumns } from '../../src/io/columns';
import { Feeder } from '../../src/io/feeder';
import { readAnyMatrix } from '../../src/io/recognize';
import { gunzip, isGzip } from '../../src/platform/gunzip';
import { BOEING, MARKET, TABLES } from './samples';
import { fuzz, mutatedText, unlessRefused } from './support';

function readInPieces(parser, text, size) {
  const bytes = Buffer.from(text, 'latin1');
  // The feeder gathers a file's head, so blank lines push the text beyond it.
  const feeder = new Feeder(parser);
  if (size) feeder.push({ bytes: Buffer.alloc(512, '\n') });
  for (let at = 0; at < bytes.length; at += size ?? Infinity)
    feeder.push({ bytes: bytes.subarray(at, size && at + size) });
  return feeder.finish();
}

/** The matrix in a text, if any. It must be a valid one, and the same however the bytes arrive. */
function checkedMatrix(text, dice) {
  const matrix = unlessRefused(() => readInPieces(readAnyMatrix, text));
  // Only at the very start do the first bytes tell an encoding.
  if (!/^(.?\0|[\x80-\xff])/s.test(text))
    assert.deepEqual(
      unlessRefused(() => readInPieces(readAnyMatrix, text, 1 + dice.below(9))),
      matrix,
    );
  if (!matrix) return undefined;
  try {
    toCoordinate(matrix);
  } catch (error) {
    // What a sound file may hold, and the solver is left to refuse.
    if (!['both-triangles', 'repeated-variable', 'bad-diagonal'].includes(error.code)) throw error;
  }
  return matrix;
}

/** The numbers of a Matrix Market file, by the engine's own conversion. */
function numbersIn(text) {
  const words = text
    .replace(/^\xef\xbb\xbf/, '')
    .replace(/[%#][^\r\n]*/g, '')
    .replaceAll('\x1a', ' ')
    .split(/\s+/)
    .filter(Boolean);
  return words.map((word) => Number(word.replace(/[dq]/i, 'e').replace(/(?<=[\d.])(?=[+-])/, 'e')));
}

test('Matrix Market: what is read is what the file says', () => {
  fuzz(
    1500,
    (dice) => mutatedText(dice, dice.pick(MARKET)),
    (text, dice) => {
      const matrix = checkedMatrix(text, dice);
      if (!matrix) return false;
      const { type, m, n, row, col, val = [], symmetry } = matrix;
      const [rows, columns, ...rest] = numbersIn(text);
      assert.ok(m === rows && n === columns);
      if (type === 'coordinate') {
        const width = val.length / row.length;
        const lines = [...row].flatMap((i, k) => [i + 1, col[k] + 1, ...val.slice(k * width, (k + 1) * width)]);
        assert.deepEqual(lines, rest.slice(1));
      } else if (symmetry === 'skew-symmetric') assert.deepEqual([...val].filter(Boolean), rest.filter(Boolean));
      else assert.deepEqual([...val], rest);
      return true;
    },
  );
});

test('Harwell-Boeing', () => {
  fuzz(
    1500,
    (dice) => mutatedText(dice, dice.pick(BOEING)),
    (text, dice) => {
      const matrix = checkedMatrix(text, dice);
      assert.ok(matrix?.rhs?.every(Number.isFinite) ?? true);
      return matrix;
    },
  );
});

test('tables of right-hand sides', () => {
  fuzz(
    600,
    (dice) => mutatedText(dice, dice.pick(TABLES)),
    (text, dice) => {
      const hints = { height: 3, decimal: dice.pick([undefined, undefined, 'point', 'comma']) };
      const table = unlessRefused(() => readInPieces((scanner) => readColumns(scanner, hints), text));
      if (table) assert.ok(table.val.length === table.m * table.n && table.val.every(Number.isFinite));
      return table;
    },
  );
});

test('gzip: what is unpacked is what zlib unpacks', () => {
  const packings = [{ level: 0 }, { level: 9 }, { strategy: constants.Z_FIXED }];
  const members = packings.map((options) => gzipSync(MARKET.join(''), options));
  const mutated = (dice) =>
    dice.repeat(Buffer.concat([dice.pick(members), dice.pick([...members, Buffer.alloc(0)])]), (bytes) => {
      const at = dice.below(bytes.length);
      const change = dice.pick([[bytes[at] ^ (1 << dice.below(8))], [dice.below(256)], [], [0, bytes[at]]]);
      return Buffer.concat([bytes.subarray(0, at), Buffer.from(change), bytes.subarray(at + 1)]);
    });
  fuzz(300, mutated, (packed) => {
    if (!isGzip(packed)) return unlessRefused(() => parseMatrix(packed));
    const content = unlessRefused(() => Buffer.concat(Array.from(gunzip(packed), ({ bytes }) => bytes.slice())));
    if (content) assert.deepEqual(content, gunzipSync(packed));
    return content;
  });
});
