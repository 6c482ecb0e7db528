import { dirname, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Site } from '../mocks/call-stack.js';

const FRAME = /^ +at (?:.*? \()?(.+):(\d+):\d+\)?$/gm;

/** The file and line of the test that made a stub, if the stack reaches that far. */
export function lineOf(site: Site | undefined): string | undefined {
  const frames = [...String(site?.stack).matchAll(FRAME)].map(([, file = '', line]) => ({
    file: file.startsWith('file:') ? fileURLToPath(file) : file,
    line,
  }));
  // The first frame is ours, and our other bundles lie beside it.
  const ours = dirname(frames[0]?.file ?? '');
  const frame = frames.find(
    ({ file }) => dirname(file) !== ours && !/node_modules|^node:/.test(file),
  );
  return frame && `${relative('.', frame.file)}:${frame.line}`;
}
