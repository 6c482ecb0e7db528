import type { Site } from '../mocks/call-stack.js';
import { nodeModule } from '../platform/node.js';

/** `at name (file:1:2)`, `at file:1:2`, and Firefox's and Safari's `name@file:1:2`. */
const FRAMES = [
  /^ +at .*? \((.+):(\d+):\d+\)$/,
  /^ +at (?:async )?(.+):(\d+):\d+$/,
  /^[^@]*@(.+):(\d+):\d+$/,
];
const SERVED = /^https?:/;

/** The file and line of the test that made a stub, if the stack reaches that far. */
export function lineOf(site: Site | undefined): string | undefined {
  const frames = String(site?.stack).split('\n').flatMap(readFrame);
  // The first frame is ours, and our other bundles lie beside it.
  const ours = folderOf(frames[0]?.file ?? '');
  const frame = frames.find(
    ({ file }) => folderOf(file) !== ours && !/node_modules|^node:/.test(file),
  );
  if (!frame) return undefined;
  // A browser counts the lines of the compiled file, which the reader never sees.
  if (SERVED.test(frame.file)) return decodeURI(new URL(frame.file).pathname);
  return `${nodeModule('path')?.relative('.', frame.file) ?? frame.file}:${frame.line}`;
}

function readFrame(text: string): { file: string; line: string }[] {
  const [, file, line = ''] = FRAMES.map((frame) => frame.exec(text)).find(Boolean) ?? [];
  if (!file) return [];
  const path = file.startsWith('file:') ? nodeModule('url')?.fileURLToPath(file) : undefined;
  return [{ file: path ?? file, line }];
}

function folderOf(file: string): string {
  return file.replace(/[^/\\]*$/, '');
}
