// Reads the README and Getting started as steps, and keeps count of what no project has tried.
// A step is a `command` to run, or a `file` to write with its `code`.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { blocksOf } from '../markdown.mjs';

const GUIDE = 'docs/getting-started.md';

// The README's other samples are left to the docs check.
const README_STEPS = blocksOf('README.md')
  .filter(({ language, file }) => file || language === 'sh')
  .flatMap(stepsOf);
const GUIDE_STEPS = blocksOf(GUIDE).flatMap(stepsOf);

const INSTALL_LINES = [
  ...textOf('Add it to your project').matchAll(/^\| (?<runners>[^|]+)\| `(?<command>npm .*?)`/gm),
].map(({ groups }) => ({ ...groups }));

const ERRORS = [...textOf('If the first run fails').matchAll(/^\| `(?<message>.*?)`/gm)].map(
  ({ groups }) => ({ ...groups }),
);

const untried = new Set([...README_STEPS, ...GUIDE_STEPS, ...INSTALL_LINES, ...ERRORS]);

function stepsOf({ section, language, file, code }) {
  // These are for a clone, where .ci/run and `packAndLint` do the same.
  if (code.startsWith('npm ci')) return [];
  if (file) return [{ section, file, code }];
  assert.equal(language, 'sh', `This is neither a file nor commands:\n${code}`);
  return code
    .trim()
    .split('\n')
    .map((command) => ({ section, command }));
}

function textOf(heading) {
  const sections = readFileSync(GUIDE, 'utf8').split(/^## /m);
  return sections.find((text) => text.startsWith(`${heading}\n`));
}

function take(parts, description) {
  assert.ok(parts.length > 0, `The pages have no ${description}.`);
  for (const part of parts) untried.delete(part);
  return parts;
}

export function readme() {
  return take(README_STEPS, 'steps in the README');
}

export function section(heading) {
  const steps = GUIDE_STEPS.filter((step) => step.section === heading);
  return take(steps, `steps under "${heading}"`);
}

/** The steps from an empty folder to a passing test on the runner of this heading. */
export function fromEmptyFolder(heading) {
  const isTest = ({ file }) => file === 'signup.test.ts';
  const steps = section(heading);
  const borrowedTest = steps.some(isTest) ? [] : section('Jest').filter(isTest);
  return [...section('Start from an empty folder'), ...borrowedTest, ...steps];
}

/** The one command for a project that has this runner already. */
export function installLine(runner) {
  const rows = INSTALL_LINES.filter(({ runners }) => runners.includes(runner));
  return take(rows, `install line for ${runner}`)[0].command;
}

/** Returns the message, provided that the tables of errors list it. */
export function listedError(message) {
  const rows = ERRORS.filter((row) => row.message === message);
  return take(rows, `row for "${message}"`)[0].message;
}

export function untriedParts() {
  return [...untried];
}
