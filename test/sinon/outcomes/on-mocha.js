require('reflect-metadata');
const assert = require('node:assert/strict');
const { setupAutoMocker } = require('inversify-automocker/sinon');

require('./cases.js')(globalThis, setupAutoMocker, require('sinon'));

describe('hooks that throw', () => {
  let disposals = 0;
  const setup = (automocker) => automocker.onDispose(() => disposals++);

  describe('a beforeEach', () => {
    const automocker = setupAutoMocker({ setup });
    beforeEach(() => automocker.get('Config').load().port);
    it('fails with Config.load() returned undefined', () => undefined);
  });

  describe("an inner suite's beforeEach", () => {
    const automocker = setupAutoMocker({ setup });
    describe('inner', () => {
      beforeEach(() => automocker.get('Config').read().port);
      it('fails with Config.read() returned undefined', () => undefined);
    });
  });

  describe('the setup option', () => {
    setupAutoMocker({ setup: (automocker) => setup(automocker).get('Config').parse().port });
    it('fails with Config.parse() returned undefined', () => undefined);
  });

  describe('an afterEach above the fixture', () => {
    afterEach(() => automocker.get('Db').close().done);
    const automocker = setupAutoMocker({ setup, verify: true });
    it('fails with Db.close() returned undefined', () => void automocker.get('Db').open.returns(1));
  });

  describe('afterwards', () => {
    it('passes, as each was disposed', () => assert.equal(disposals, 4));
  });
});

describe('a test that is tried again', function () {
  this.retries(1);
  const automocker = setupAutoMocker({ verify: true });
  let tries = 0;

  it('passes with a fresh automocker, and the failed try is not verified', () => {
    automocker.get('Repo').find.onFirstCall().returns(1);
    assert.equal(++tries, 2);
    assert.equal(automocker.get('Repo').find(), 1);
  });
});

describe('a beforeEach that skips', () => {
  const automocker = setupAutoMocker({ verify: true });
  beforeEach(function () {
    automocker.get('Repo').find.returns(1);
    this.skip();
  });

  it('passes as skipped', () => assert.fail());
});

describe('a dispose that never ends', function () {
  this.timeout(500);
  const automocker = setupAutoMocker();
  it('fails with Timeout & still waiting for a callback & Http.close([Function', () => {
    const http = automocker.get('Http');
    automocker.onDispose(() => new Promise((done) => http.close(done)));
  });
});
