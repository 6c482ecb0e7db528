// Each file that calls this has a fixture at its top, on Mocha's `bdd` or `tdd` interface.
require('reflect-metadata');
const assert = require('node:assert/strict');
const { setupAutoMocker } = require('inversify-automocker/sinon');

const setUpFor = [];

module.exports = (file) => {
  const { describe = globalThis.suite, it = globalThis.test } = globalThis;
  const automocker = setupAutoMocker({ verify: true, setup: () => setUpFor.push(file) });
  const isAlone = () => assert.deepEqual(setUpFor.splice(0), [file]);

  it(`passes with the fixture of ${file} alone`, isAlone);

  describe('a suite', () => {
    it(`fails with ${file}.find was stubbed`, () => {
      isAlone();
      automocker.get(file).find.returns(1);
    });
  });
};
