// Some behaviour shows only in how a test ends, so these run a runner and read its report.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

test.each([
  ['Jest', ['jest/bin/jest.js', '--json', '--config', 'jest.config.js']],
  ['Vitest', ['vitest/vitest.mjs', 'run', '--reporter', 'json', '--config', 'vitest.config.mjs']],
])(
  'tests end as their names say on %s',
  (_runner, [script, ...args]) => {
    const command = [join(__dirname, '../../node_modules', script), ...args];
    const options = { cwd: join(__dirname, 'outcomes'), encoding: 'utf8' };
    const { stdout } = spawnSync(process.execPath, command, options);
    const [{ assertionResults }] = JSON.parse(stdout).testResults;
    expect(assertionResults).toHaveLength(7);
    for (const { title, failureMessages } of assertionResults) {
      const text = /^fails with (.*)/.exec(title)?.[1];
      const expected = text ? [expect.stringContaining(text)] : [];
      expect({ title, failureMessages }).toEqual({ title, failureMessages: expected });
    }
  },
  120_000,
);
