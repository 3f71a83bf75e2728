import fc from 'fast-check';
import { expect, test } from 'vitest';
import { AS_WRITTEN, scanNumber } from '../../src/io/numbers';

const scan = (text) => scanNumber({ bytes: Buffer.from(`${text}\n`), at: 0 }, AS_WRITTEN);
const holds = (arbitrary, check) => fc.assert(fc.property(arbitrary, check), { seed: 1, numRuns: 10_000 });
const agrees = (text) => Object.is(scan(text), Number(text));

test('any digits at any exponent round as the language does', () => {
  const digits = fc.string({ unit: fc.constantFrom(...'0123456789'), minLength: 1, maxLength: 24, size: 'max' });
  holds(fc.tuple(digits, digits, fc.integer({ min: -350, max: 330 })), ([whole, part, exponent]) =>
    agrees(`${whole}.${part}e${exponent}`),
  );
});

test('a tie between two doubles, and the numbers just beside it, round correctly', () => {
  const significand = fc.bigInt({ min: 2n ** 52n, max: 2n ** 53n - 1n });
  holds(fc.tuple(significand, fc.integer({ min: 0, max: 60 })), ([bits, halvings]) => {
    const tie = (2n * bits + 1n) * 5n ** BigInt(halvings);
    return [-1n, 0n, 1n].every((step) => agrees(`${tie + step}e-${halvings}`));
  });
});

test.each([
  '-0',
  '-0.0e999',
  '5e-324',
  '2.4703282292062327e-324',
  '2.2250738585072011e-308',
  '1.7976931348623157e308',
  '1e23',
  '9007199254740993',
  '+.5',
  '5.',
  `0.${'0'.repeat(400)}1e401`,
])('edge case %#', (text) => expect(scan(text)).toBe(Number(text)));

test.each([
  ['1.5D+01', 15],
  ['1.5d1', 15],
  ['1.5Q0', 1.5],
  ['1.5-100', 1.5e-100],
  ['-.25+103', -0.25e103],
])('Fortran spells %s', (text, value) => expect(scan(text)).toBe(value));

test.each(['', '-', '.', 'e5', '1e', '1e+', 'NaN'])('%j is no number', (text) => expect(scan(text)).toBeNaN());
