/** Edits between two words, a swap of neighbours counting as one. */
function editDistance(a: string, b: string): number {
  const table = Array.from({ length: a.length + 1 }, (_, i) => Array.from({ length: b.length + 1 }, (_, j) => i + j));
  for (let i = 1; i <= a.length; i++) {
    for (let j = 1; j <= b.length; j++) {
      const replace = table[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      table[i][j] = Math.min(
        replace,
        table[i - 1][j] + 1,
        table[i][j - 1] + 1,
        swapped ? table[i - 2][j - 2] + 1 : replace,
      );
    }
  }
  return table[a.length][b.length];
}

const LONGEST_WORD = 60;
const plain = (word: string): string => word.slice(0, LONGEST_WORD).toLowerCase().replace(/[-_]/g, '');

/** A sentence that names the known words nearest to a wrong one, or all of them where none is near. */
export function suggest(word: string, known: readonly string[]): string {
  if (known.length === 0) return 'It takes none.';
  const distances = known.map((candidate) => editDistance(plain(word), plain(candidate)));
  const least = Math.min(...distances);
  if (least > Math.max(2, Math.min(word.length, LONGEST_WORD) / 3)) return `Choose from ${known.join(', ')}.`;
  const nearest = known.filter((_, index) => distances[index] === least);
  return `Did you mean ${nearest.map((name) => `'${name}'`).join(' or ')}?`;
}

/** A caller's value as a message shows it. */
export function shown(value: unknown): string {
  if (typeof value === 'string') return `'${JSON.stringify(value.slice(0, LONGEST_WORD)).slice(1, -1)}'`;
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'bigint') return `the BigInt ${value}`;
  if (Array.isArray(value)) return 'an array';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}
