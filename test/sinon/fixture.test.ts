// `setupAutoMocker` with hooks that the test runs itself, in orders that runners use only rarely.
import assert from 'node:assert/strict';
import { AutoMocker } from 'inversify-automocker/sinon';
import { fixtureWith } from './fixture-by-hand';

describe('setupAutoMocker', () => {
  it('verifies a test that passed, and not one that failed', async () => {
    const { start } = fixtureWith({ verify: true, setup: (it) => it.inject('Unused', 1) });
    await assert.rejects((await start())(), { code: 'VERIFY_FAILED' });
    const finish = await start();
    await finish([new Error('failed')]);
  });

  it('reports a swallowed strict failure without verify, and nothing else', async () => {
    const { automocker, start } = fixtureWith({ mocks: 'strict' });
    const finish = await start();
    automocker.inject('Unused', 1).useMock('Api', 'recursive');
    const late = () => assert.fail('in a callback');
    await automocker.get('Api').load().then(late).catch(Boolean);
    assert.throws(() => automocker.get('Repo').find(7));
    await assert.rejects(finish(), { message: /1 problem\.\s+- Repo\.find\(7\).*\n\nA strict.*$/ });
  });

  it('disposes of a test that the runner never ended, without verifying it', async () => {
    let disposals = 0;
    const setup = (it) => it.inject('Unused', 1).onDispose(() => disposals++);
    const { start } = fixtureWith({ verify: true, setup });
    await start();
    await start();
    assert.equal(disposals, 1);
  });

  it('has no automocker between tests', async () => {
    const { automocker, start } = fixtureWith({});
    const finish = await start();
    await finish();
    assert.throws(() => automocker.get('Db'), { code: 'DISPOSED', message: /outside a test/ });
    assert.equal(automocker.constructor, AutoMocker);
  });

  it("keeps the next test's automocker when disposing ends late", async () => {
    const { automocker, start } = fixtureWith({});
    const finish = await start();
    let release;
    automocker.onDispose(() => new Promise((resolve) => (release = resolve)));
    const finishing = finish();
    await start();
    automocker.inject('Db', 'next');
    await new Promise((resolve) => setTimeout(resolve));
    release();
    await finishing;
    assert.equal(automocker.get('Db'), 'next');
  });

  it('refuses a test that starts during another, on a runner that tells it nothing', async () => {
    const { start } = fixtureWith({});
    await start({ onTestFinished: undefined });
    await assert.rejects(start({ onTestFinished: undefined }), { code: 'DISPOSED' });
  });
});
