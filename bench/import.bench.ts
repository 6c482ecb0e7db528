// A runner loads everything anew for each test file, so this runs many files that time their imports.
import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { projects } from '../jest.config.js';
import { median, report } from './measure';

const FOLDER = resolve('bench/generated');
const TEST_FILE = `
  const times = [['inversify', 'jest-mock-extended'], ['inversify-automocker']].map((names) => {
    const start = performance.now();
    for (const name of names) require(name);
    return (performance.now() - start) * 1000;
  });
  test('imports', () => void process.stdout.write(times.join(' ') + '\\n'));
`;

beforeAll(() => {
  mkdirSync(FOLDER, { recursive: true });
  for (let index = 0; index < 41; index++) writeFileSync(`${FOLDER}/${index}.js`, TEST_FILE);
});
afterAll(() => rmSync(FOLDER, { recursive: true }));

test.each(['6', '8'])('importing the package, on Inversify %s', (version) => {
  const project = projects.find(({ displayName }) => displayName === version);
  const config = JSON.stringify({ ...project, testMatch: [`${FOLDER}/*.js`] });
  const jestArguments = [require.resolve('jest/bin/jest'), '--runInBand', '--config', config];
  const output = execFileSync(process.execPath, jestArguments, { encoding: 'utf8', stdio: 'pipe' });
  const rows = output
    .trim()
    .split('\n')
    .map((line) => line.split(' ').map(Number));
  const before = median(rows.map(([peers]) => peers));
  const after = median(rows.map(([peers, ours]) => peers + ours));
  report(`Import with and without us, on ${version}`, after, before, 1.1);
});
