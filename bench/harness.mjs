// Runs a benchmark's test files on a real runner, and prints tables in Markdown.
import { execFileSync, execSync } from 'node:child_process';
import { mkdtempSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { format } from 'prettier';
import jestConfig from '../jest.config.js';
import { median } from './measure.js';

/** A commit to compare with, as in `AGAINST=HEAD~1 npm run bench`. */
export const { AGAINST } = process.env;
/** The `dist` of that commit. */
export const OTHER_BUILD = AGAINST && build(AGAINST);

const BATCHES = 5;

function build(commit) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'bench-')));
  process.on('exit', () => rmSync(folder, { recursive: true }));
  execFileSync('git', ['archive', '--output', join(folder, 'source.tar'), commit]);
  symlinkSync(resolve('node_modules'), join(folder, 'node_modules'), 'junction');
  execSync('tar -xf source.tar && npm run build', { cwd: folder });
  return join(folder, 'dist');
}

/** The lines of JSON that the tests wrote to stdout. */
export function run(args, env) {
  const options = { encoding: 'utf8', stdio: 'pipe', env: { ...process.env, ...env } };
  const lines = execFileSync(process.execPath, args, options).split('\n');
  return lines.filter((line) => line.startsWith('{')).map((line) => JSON.parse(line));
}

export function runJest(inversify, glob, env) {
  const project = jestConfig.projects.find(({ displayName }) => displayName === inversify);
  const settings = {
    ...project,
    testMatch: [`<rootDir>/bench/${glob}`],
    testSequencer: '<rootDir>/bench/by-name.js',
    testTimeout: 600_000,
    transformIgnorePatterns: [...project.transformIgnorePatterns, OTHER_BUILD].filter(Boolean),
  };
  const jest = ['--expose-gc', 'node_modules/jest/bin/jest.js', '--runInBand'];
  return run([...jest, '--config', JSON.stringify(settings)], { ...env, OTHER_BUILD });
}

/**
 * The cells for two series of times that were taken in turns: their medians, the ratio of the
 * medians as printed, and its range over consecutive batches.
 */
export function compare(ours, theirs, { unit, digits, title, target = Infinity }) {
  const [first, second] = [ours, theirs].map((times) => median(times).toFixed(digits));
  const ratio = first / second;
  const batch = (times, index) =>
    median(times.filter((_, at) => Math.floor((at * BATCHES) / times.length) === index));
  const ratios = Array.from({ length: BATCHES }, (_, at) => batch(ours, at) / batch(theirs, at));
  const range = [Math.min(...ratios), Math.max(...ratios)].map((each) => each.toFixed(2));
  checkTarget(title, ratio, target);
  return [`${first} ${unit}`, `${second} ${unit}`, `${ratio.toFixed(2)}×`, range.join(' to ')];
}

/** Speed depends on the machine, so a miss is printed rather than thrown. */
export function checkTarget(title, figure, target) {
  if (figure > target) console.error(`Missed: ${title} is ${figure.toFixed(2)}, above ${target}.`);
}

export async function printTable(header, rows) {
  const lines = [header, header.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`);
  console.log(await format(lines.join('\n'), { parser: 'markdown' }));
}
