// Some behaviour shows only in how a test ends, so these run a runner and read its report.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

const MOCHA = [require.resolve('mocha/bin/mocha.js'), '--no-config', '--reporter', 'json'];
const TWO_FILES = ['file-1.js', 'file-2.js'];

/** Mocha names a failed hook after its test. */
const titleOf = ({ title }) => /hook.* for "(.*)"$/.exec(title)?.[1] ?? title;

for (const [runner, count, args] of [
  ['Mocha', 22, [...MOCHA, 'on-mocha.js']],
  ['Mocha in parallel mode', 26, [...MOCHA, '--parallel', '--jobs=2', 'on-mocha.js', ...TWO_FILES]],
  ['Mocha, with a fixture at the top of two files', 4, [...MOCHA, ...TWO_FILES]],
  ["Mocha's tdd interface", 4, [...MOCHA, '--ui', 'tdd', ...TWO_FILES]],
  ['node:test', 25, ['--test', '--test-reporter', './node-reporter.mjs', 'on-node.mjs']],
  ['Jasmine 5', 7, ['on-jasmine.js', 'jasmine']],
  ['Jasmine 7', 7, ['on-jasmine.js', 'jasmine-7']],
]) {
  it(`tests end as their names say on ${runner}`, () => {
    const options = { cwd: join(__dirname, 'outcomes'), encoding: 'utf8' };
    const { stdout, stderr } = spawnSync(process.execPath, args, options);
    assert.ok(stdout, stderr);
    const { tests, failures } = JSON.parse(stdout);
    const titles = new Set([...tests, ...failures].map(titleOf));
    for (const title of titles) {
      const texts = /^fails with (.*)/.exec(title)?.[1].split(' & ');
      const stacks = failures.filter((each) => titleOf(each) === title).map(({ err }) => err.stack);
      const found = stacks.map((stack) => texts?.every((text) => stack.includes(text)) || stack);
      assert.deepEqual({ title, found }, { title, found: texts ? [true] : [] });
    }
    assert.equal(titles.size, count);
  });
}

it('a dispose that never ends, outside a fixture, is named when the process exits', () => {
  const script = `
    const { AutoMocker } = require('inversify-automocker/sinon');
    new AutoMocker().onDispose(async () => undefined).dispose();
    const stuck = new AutoMocker();
    stuck.onDispose(() => new Promise((done) => stuck.get('Http').close(done))).dispose();`;
  const { stderr } = spawnSync(process.execPath, ['-e', script], { encoding: 'utf8' });
  assert.equal(stderr.match(/still waiting/g)?.length, 1, stderr);
  assert.match(stderr, /Http\.close\(\[Function/);
});
