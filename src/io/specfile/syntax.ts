// The syntax of GALAHAD's specification files. It knows no keyword.

/** A line of a section. */
export interface Statement {
  /** Counted from 1. */
  readonly line: number;
  /** In lower case. */
  readonly keyword: string;
  /** What follows the keyword, as written. */
  readonly words: readonly string[];
}

/** Hears of something doubtful on a line. */
export type Warn = (line: number, message: string) => void;

/** A quoted string, a comment to the end of the line, or a plain word. */
const TOKEN = /"[^"]*"|'[^']*'|[!*].*|[^\s!*]+/gs;

function statementsIn(text: string): Statement[] {
  return text.split(/\r\n?|\n/).flatMap((content, index) => {
    const [keyword, ...words] = (content.match(TOKEN) ?? []).filter((token) => !/^[!*]/.test(token));
    return keyword === undefined ? [] : { line: index + 1, keyword: keyword.toLowerCase(), words };
  });
}

/** The statements between the first `BEGIN name` and its `END`, if there is one. The name is in upper case. */
export function sectionOf(text: string, name: string, warn: Warn): Statement[] | undefined {
  const all = statementsIn(text);
  const [opening, ...repeats] = all.filter(
    ({ keyword, words }) => keyword === 'begin' && words[0]?.toUpperCase() === name,
  );
  if (!opening) return undefined;
  const rest = all.slice(all.indexOf(opening) + 1);
  const end = rest.findIndex(({ keyword }) => keyword === 'end' || keyword === 'begin');
  if (rest[end]?.keyword !== 'end') warn(opening.line, `the ${name} section has no END.`);
  for (const { line } of repeats) warn(line, `only the first ${name} section is read.`);
  return end < 0 ? rest : rest.slice(0, end);
}
