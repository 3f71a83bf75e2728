/** A Markdown table. */
export function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll('|', '\\|').replaceAll('\n', ' ')).join(' | ')} |`;
  return [header, header.map(() => '---'), ...rows].map(line).join('\n');
}

/** Text as inline code. */
export const code = (text: string): string => `\`${text}\``;

/** Words as inline code, with commas between. */
export const codes = (words: readonly string[]): string => words.map(code).join(', ');

/** A page of these paragraphs. */
export const page = (...paragraphs: string[]): string => `${paragraphs.join('\n\n')}\n`;
