// Where `verify` finds a stub, in the stacks that each engine and loader writes.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { AutoMocker } from 'inversify-automocker/sinon';

/** What the finding says after its first sentence, if every stack has these lines. */
function placeIn(...lines) {
  const { prepareStackTrace } = Error;
  Error.prepareStackTrace = () => lines.join('\n');
  try {
    const automocker = new AutoMocker();
    automocker.get('Repo').find.returns(1);
    automocker.verify();
  } catch ({ message }) {
    return /never called\.(.*)/.exec(message)[1];
  } finally {
    Error.prepareStackTrace = prepareStackTrace;
  }
}

describe('the place of an unused stub', () => {
  const spec = join('my tests (old)', 'a.test.js');
  const file = join(process.cwd(), spec);
  const ours = ['Error', '    at returns (/lib/sinon.js:10:20)', '    at add (/lib/core.js:1:2)'];

  for (const frame of [
    `    at Context.<anonymous> (${file}:12:34)`,
    `    at ${file}:12:34`,
    `    at async ${file}:12:34`,
    `    at run (${pathToFileURL(file)}:12:34)`,
    `run@${file}:12:34`,
    `@${file}:12:34`,
  ]) {
    it(`is read from ${frame.replace(process.cwd(), '').trim()}`, () => {
      assert.equal(placeIn(...ours, frame), ` The stub is at ${spec}:12.`);
    });
  }

  for (const scheme of ['http', 'https']) {
    it(`has no line if the file is served over ${scheme}`, () => {
      const frame = `run@${scheme}://localhost:8080/my%20tests/a.js?v=1:12:34`;
      assert.equal(placeIn(...ours, frame), ' The stub is at /my tests/a.js.');
    });
  }

  it('is left out if the stack has only libraries and Node, or no frames', () => {
    const others = ['    at f (/app/node_modules/a/b.js:1:2)', '    at node:internal/timers:1:2'];
    assert.equal(placeIn(...ours, ...others, '    at Array.map (<anonymous>)'), '');
    assert.equal(placeIn('Error'), '');
  });
});
