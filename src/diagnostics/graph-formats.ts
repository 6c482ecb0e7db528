// The two forms in which `explain` prints a graph.
import { entryOf } from '../model/slot-map.js';

/** One dependency of one consumer. */
export interface Entry {
  /** The same for all consumers of one binding or value. */
  readonly key: unknown;
  readonly name: string;
  /** What it gets, as in `real (bound to SqlRepo)`. */
  readonly verdict: string;
  readonly children: readonly Entry[];
  /** Its dependencies are those of the last entry with the same key. */
  readonly isRepeat?: boolean;
}

/** The most characters that a line spends on a list of names. */
const MAX_NAMES = 120;

/**
 * Shows each subtree once. A later consumer only names the dependency, as in
 * `and also needs Repo, Mailer`. A repeat gets its own line only if it is that consumer's only
 * repeat and this is its second appearance.
 */
export function tree(roots: readonly Entry[]): string[] {
  const shapes = shapesOf(roots);
  const timesSeen = new Map<unknown, number>();
  const draw = (entry: Entry): string[] => {
    const repeats: Entry[] = [];
    const blocks = entry.children.map((child) => {
      const count = timesSeen.get(shapes.get(child)) ?? 0;
      timesSeen.set(shapes.get(child), count + 1);
      if (count === 0) return child.isRepeat ? [asRepeat(child)] : draw(child);
      repeats.push(child);
      return count === 1 ? child : undefined;
    });
    const hasOwnLine = repeats.length === 1 && blocks.includes(repeats[0]);
    const shown = blocks.flatMap((block) =>
      Array.isArray(block) ? [block] : block && hasOwnLine ? [[asRepeat(block)]] : [],
    );
    const below = shown.flatMap((lines, index) => {
      const [first, rest] = index === shown.length - 1 ? ['└─ ', '   '] : ['├─ ', '│  '];
      return lines.map((line, row) => (row === 0 ? first : rest) + line);
    });
    const also = repeats.length > 0 && !hasOwnLine ? `, and also needs ${namesOf(repeats)}` : '';
    return [label(entry) + also, ...below];
  };
  return roots.flatMap((root) => (root.isRepeat ? asRepeat(root) : draw(root)));
}

function label({ name, verdict }: Entry): string {
  return `${name}: ${verdict}`;
}

/** A mock or a value has nothing below it that the reader could miss. */
function asRepeat(entry: Entry): string {
  if (!entry.isRepeat && entry.children.length === 0) return label(entry);
  return label(entry).replace(/(;.*)?\)$/, ', listed above)');
}

export function namesOf(entries: readonly Pick<Entry, 'name'>[]): string {
  const names = [...new Set(entries.map(({ name }) => name))];
  let length = 0;
  const fitting = names.filter((name) => (length += name.length + 2) <= MAX_NAMES);
  const rest = names.length - fitting.length;
  return [...fitting, ...(rest > 0 ? [`${rest} more`] : [])].join(', ');
}

/** Numbers the entries, so that two share a number if they and all below them are the same. */
function shapesOf(roots: readonly Entry[]): Map<Entry, number> {
  const numbers = new Map<unknown, number>();
  const numberOf = (key: unknown): number => entryOf(numbers, key, () => numbers.size);
  const latest = new Map<unknown, string>();
  const shapes = new Map<Entry, number>();
  const visit = (entry: Entry): number => {
    const below = entry.isRepeat ? latest.get(entry.key) : entry.children.map(visit).join();
    latest.set(entry.key, below ?? '');
    const shape = numberOf(`${numberOf(entry.key)} ${label(entry)} ${below ?? ''}`);
    shapes.set(entry, shape);
    return shape;
  };
  roots.forEach(visit);
  return shapes;
}

/** One box for each object, however many consumers it has. */
export function mermaid(roots: readonly Entry[]): string[] {
  const boxes = new Map<unknown, string>();
  const lines = new Set<string>();
  const draw = (entry: Entry, consumer?: string): void => {
    const box = entryOf(boxes, entry.key, () => {
      lines.add(`  n${boxes.size}["${escape(label(entry))}"]`);
      return `n${boxes.size}`;
    });
    if (consumer) lines.add(`  ${consumer} --> ${box}`);
    for (const child of entry.children) draw(child, box);
  };
  for (const root of roots) draw(root);
  return ['graph TD', ...lines];
}

/** Mermaid reads quotes, HTML, Markdown and its own directives inside a label. */
function escape(text: string): string {
  return text.replace(/[^\p{L}\p{N} .,:()@'/-]/gu, (character) => `#${character.codePointAt(0)};`);
}
