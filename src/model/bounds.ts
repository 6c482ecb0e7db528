// Keeps every message short enough for a person to read, whatever the size of its data.

const LINE_LENGTH = 300;
const PARAGRAPH_LENGTH = 1000;
/** As much as fits, up to the end of a sentence if there is one, or else of a word. */
const WRAPPED_LINE = /.{1,299}(?:$|(?<=\.) )|.{1,299} |.{1,300}/gs;
const LIST_LENGTH = 40;
const MESSAGE_LINES = 100;

/** `text` with its middle cut out if it is too long. In a path or a call, both ends matter. */
export function cut(text: string, length = LINE_LENGTH): string {
  if (text.length <= length) return text;
  const tail = Math.floor(length / 3);
  return `${text.slice(0, length - tail - 3)} … ${text.slice(-tail)}`;
}

/** Each distinct line once, with the number of times if it is repeated. */
export function withoutRepeats(lines: readonly string[]): string[] {
  const counts = new Map<string, number>();
  for (const line of lines) counts.set(line, (counts.get(line) ?? 0) + 1);
  return [...counts].map(([line, count]) => (count > 1 ? `${line} (${count} times)` : line));
}

/** The first items of a list, and a count of the rest. */
export function firstOf(items: readonly string[], length = LIST_LENGTH): string[] {
  if (items.length <= length) return [...items];
  return [...items.slice(0, length), `… and ${items.length - length} more`];
}

/** `message` in a limited number of short lines. Its end stays, because the fix is there. */
export function bounded(message: string): string {
  const lines = message.split('\n').flatMap(wrap);
  if (lines.length <= MESSAGE_LINES) return lines.join('\n');
  const tail = MESSAGE_LINES / 5;
  const count = `… ${lines.length - MESSAGE_LINES} more lines …`;
  return [...lines.slice(0, MESSAGE_LINES - tail), count, ...lines.slice(-tail)].join('\n');
}

/** A long paragraph is wrapped. An indented line is an item of a list, and is cut. */
function wrap(line: string): string[] {
  if (line.length <= LINE_LENGTH || line.startsWith(' ')) return [cut(line)];
  const lines = cut(line, PARAGRAPH_LENGTH).match(WRAPPED_LINE) ?? [];
  return lines.map((each) => each.trimEnd());
}
