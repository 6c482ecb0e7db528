// Some behaviour shows only in how a test ends, so these run a runner and read its report.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

const MOCHA = require.resolve('mocha/bin/mocha.js');

for (const [runner, count, args] of [
  ['Mocha', 10, [MOCHA, '--no-config', '--reporter', 'json', 'on-mocha.js']],
  ['node:test', 15, ['--test', '--test-reporter', './node-reporter.mjs', 'on-node.mjs']],
]) {
  it(`tests end as their names say on ${runner}`, () => {
    const options = { cwd: join(__dirname, 'outcomes'), encoding: 'utf8' };
    const { tests, failures } = JSON.parse(spawnSync(process.execPath, args, options).stdout);
    assert.equal(tests.length, count);
    for (const { title } of tests) {
      const text = /^fails with (.*)/.exec(title)?.[1];
      const stacks = failures.filter((each) => each.title === title).map(({ err }) => err.stack);
      const found = stacks.map((stack) => (stack.includes(text) ? text : stack));
      assert.deepEqual({ title, found }, { title, found: text ? [text] : [] });
    }
  });
}
