// What only a process of its own can show about type: 'pglite'.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { describeIf } from '../../support';

const SLOW = 180_000;
const [PGLITE, isOnJest] = ['@electric-sql/pglite', typeof vi === 'undefined'];
const node = (args, cwd) =>
  spawnSync(process.execPath, args, { cwd, encoding: 'utf8', timeout: SLOW });

/** It leaves a transaction open, and never disposes of the automocker. */
const SCRIPT = `
  const load = ${isOnJest ? 'async (name) => require(name)' : '(name) => import(name)'};
  (async () => {
    const { AutoMocker } = await load('inversify-automocker/sinon');
    const { injectDataSource } = await load('inversify-automocker/typeorm');
    const source = await injectDataSource(new AutoMocker(), 'Db', { type: 'pglite', entities: [] });
    await source.query('BEGIN');
    console.log((await source.query('SELECT 1 + 1 AS sum'))[0].sum + '');
  })().catch((error) => console.log(error.message));`;

function runWith(packages) {
  const project = mkdtempSync(join(tmpdir(), 'pglite-'));
  const inProject = (...path) => join(project, 'node_modules', ...path);
  try {
    for (const name of ['inversify-6', 'acorn', 'sinon', 'typeorm', ...packages]) {
      const link = inProject(name.replace('-6', ''));
      mkdirSync(dirname(link), { recursive: true });
      symlinkSync(resolve('node_modules', name), link, 'junction');
    }
    for (const path of ['dist', 'package.json']) {
      cpSync(path, inProject('inversify-automocker', path), { recursive: true });
    }
    return node(['-r', resolve('node_modules/reflect-metadata'), '-e', SCRIPT], project);
  } finally {
    rmSync(project, { recursive: true });
  }
}

for (const installed of [[], ['pg'], [PGLITE]]) {
  test(
    `with only [${installed}], the error names both packages`,
    () => {
      expect(runWith(installed).stdout).toContain(`Run: npm install --save-dev ${PGLITE} pg\n`);
    },
    SLOW,
  );
}

test(
  'it needs no sql.js, and the process ends by itself',
  () => {
    expect(runWith([PGLITE, 'pg'])).toMatchObject({ stdout: '2\n', stderr: '', status: 0 });
  },
  SLOW,
);

function runJest(files, ...options) {
  const config = {
    testMatch: [`<rootDir>/test/kits/loading/jest-files/${files}.file.js`],
    moduleNameMapper: { '^inversify$': 'inversify-6' },
    modulePathIgnorePatterns: ['<rootDir>/test/package/'],
    setupFiles: ['reflect-metadata'],
    transform: {},
  };
  return node(['node_modules/jest/bin/jest.js', ...options, '--config', JSON.stringify(config)]);
}

describeIf(isOnJest, 'in a run of Jest', () => {
  test(
    'files share the database and its tables, under jsdom too',
    () => {
      const { stdout, stderr, status } = runJest('{node,jsdom}', '--detectOpenHandles');
      expect({ stderr, status }).toEqual({
        stderr: expect.stringContaining('2 passed'),
        status: 0,
      });
      expect(stderr).not.toContain('open handle');
      expect(stdout).toMatch(/^(.+ \d+\n)\1$/);
    },
    SLOW,
  );

  test(
    'files share a run of migrations only if these hold the same values',
    () => {
      const { stdout, stderr } = runJest('seed-*', '--runInBand');
      expect(stderr).toContain('3 passed');
      const [first, second, third] = stdout.trim().split('\n').sort();
      expect(second).toBe(first);
      expect([first, third].map((line) => line.split(' ')[0])).toEqual(['blue', 'red']);
    },
    SLOW,
  );

  test(
    'a statement that never ends costs one test, even one that never reaches dispose',
    () => {
      const { stderr, status } = runJest('endless');
      expect({ stderr, status }).toEqual({
        stderr: expect.stringContaining('2 failed, 3 passed'),
        status: 1,
      });
      expect(stderr).not.toContain('for a hook');
    },
    SLOW,
  );
});
