// Some behaviour shows only in how a test ends, so these run a runner and read its report.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

test.each([
  ['Jest', ['jest/bin/jest.js', '--json', '--runInBand', '--config', 'jest.config.js']],
  ['Vitest', ['vitest/vitest.mjs', 'run', '--reporter', 'json', '--config', 'vitest.config.mjs']],
])(
  'tests end as their names say on %s',
  (_runner, [script, ...args]) => {
    const command = [join(__dirname, '../../node_modules', script), ...args];
    const options = { cwd: join(__dirname, 'outcomes'), encoding: 'utf8' };
    const { stdout } = spawnSync(process.execPath, command, options);
    const results = JSON.parse(stdout).testResults.flatMap((file) => file.assertionResults);
    expect(results).toHaveLength(25);
    for (const { title, status, failureMessages } of results) {
      const texts = /^fails with (.*)/.exec(title)?.[1].split(' & ');
      // Vitest keeps the errors of a failed try.
      const failures = status === 'failed' ? failureMessages : [];
      const found = failures.map((each) => texts?.every((text) => each.includes(text)) || each);
      const isSkipped = ['pending', 'skipped'].includes(status);
      expect({ title, found }).toEqual({ title, found: texts && !isSkipped ? [true] : [] });
    }
  },
  120_000,
);
