// The note on a failed test's error. test/jest/reports.test.ts reads it in the runners' reports.
import assert from 'node:assert/strict';
import sinon from 'sinon';
import { application, rebind } from '../support/application';
import { fixtureWith } from './fixture-by-hand';

/** Runs `body` as a test that fails with `error`, and gives its stack. */
async function reportOf(body, { error = new Error('failed'), task, ...options } = {}) {
  const { automocker, start } = fixtureWith(options);
  const finish = await start({ task });
  await body(automocker);
  await finish([error]);
  return error.stack;
}

/** The indented lines that follow the sentence with these words. */
function listAfter(words, report) {
  const [, list = ''] = new RegExp(`${words}.*\n\n((?:  .*\n)+)`).exec(report) ?? [];
  return list.split('\n').flatMap((line) => line.trim() || []);
}

describe('the report of a failed test', () => {
  describe('says where the test may not have run on its set-up', () => {
    it('if parent is undefined', async () => {
      assert.match(await reportOf(() => undefined, { parent: undefined }), /parent is undefined/);
    });

    it('if a constant holds the real object of an override', async () => {
      const use = (automocker) => automocker.inject('Http', {}).get('Mailer');
      const report = await reportOf(use, { parent: application().createApp() });
      assert.match(report, /constant Mailer holds the real Http as Mailer.http.*createContainer/);
    });

    it('if the code has rebound an overridden identifier', async () => {
      const use = (automocker) =>
        rebind(automocker.inject('Db', 1).container, 'Db').toConstantValue(2);
      assert.match(
        await reportOf(use, { overridesAreBound: true }),
        /still gets what inject\(\) gave/,
      );
    });
  });

  describe('lists the members that were read but never set or called', () => {
    const unsetAfter = async (body, options) =>
      listAfter('never set or called', await reportOf(body, options));

    it('at any depth, with the latest last', async () => {
      const read = (automocker) => {
        const config = automocker.get('Config');
        void [config.dryRun, config.mail.host.toString(), config.load().isOn, config.dryRun];
      };
      assert.deepEqual(await unsetAfter(read, { mocks: 'recursive' }), [
        'Config.mail.host',
        'Config.load().isOn',
        'Config.dryRun',
      ]);
    });

    it('but none that was stubbed, assigned, called, asserted on, or read before a reset', async () => {
      const use = (automocker) => {
        const config = automocker.get('Config');
        void config.early;
        automocker.reset();
        config.load.returns(1);
        config.mail.host = 'localhost';
        config.save();
        sinon.assert.notCalled(config.close);
        config.limit = config.limit > 0;
      };
      assert.deepEqual(await unsetAfter(use), []);
    });

    it('and of the names that assertions ask about, only those of the dependency', async () => {
      const use = (automocker) => {
        const config = automocker.get('Config');
        assert.throws(() => sinon.assert.called(config.load));
        void [config.proxy, config.load.calls.count, config.load.retries];
      };
      assert.deepEqual(await unsetAfter(use), ['Config.proxy', 'Config.load.retries']);
    });

    for (const [count, first] of [
      [12, 'Config.flag0'],
      [14, '… and 2 before these'],
    ]) {
      it(`and has room for 12 of ${count}`, async () => {
        const list = await unsetAfter((automocker) => {
          for (let index = 0; index < count; index++) void automocker.get('Config')[`flag${index}`];
        });
        const last = `Config.flag${count - 1}`;
        assert.deepEqual(
          [list[0], list.at(-12), list.at(-1), list.length],
          [first, `Config.flag${count - 12}`, last, Math.min(count, 13)],
        );
      });
    }
  });

  it('tells a stub that was reset from one that was never there', async () => {
    const report = await reportOf((automocker) => {
      const repo = automocker.get('Repo');
      repo.find.returns(1);
      repo.load.returns(1);
      automocker.reset();
      repo.load.withArgs(1).returns(1);
      void [repo.find(1), repo.load(2), repo.save(3)];
    });
    assert.deepEqual(listAfter('stub was reset', report), ['Repo.find(1) returned undefined']);
    assert.deepEqual(listAfter('had no stub', report), [
      'Repo.load(2) returned undefined',
      'Repo.save(3) returned undefined',
    ]);
    assert.match(report, /Stub after the reset.*returns\(…\).*'recursive'/s);
  });

  it('lists the last call of each of the latest eight members', async () => {
    const call = (automocker) => {
      const repo = automocker.get('Repo');
      for (let index = 0; index < 9; index++) repo[`find${index}`]();
      for (let line = 0; line < 20; line++) repo.find8(line);
    };
    const report = await reportOf(call, { mocks: 'recursive' });
    const list = listAfter('had no stub', report);
    assert.deepEqual(
      [list.length, list[0], list[7]],
      [8, 'Repo.find1() returned a mock', 'Repo.find8(19) returned a mock'],
    );
    assert.doesNotMatch(report, /'recursive'|reset|never set/);
  });

  it('names a strict failure that was caught, and says if its stub was reset', async () => {
    const call = (automocker) => {
      const { find, save } = automocker.get('Repo');
      find.returns(1).resetBehavior();
      for (const each of [find, save]) assert.throws(() => each(7));
    };
    assert.deepEqual(listAfter('came before', await reportOf(call, { mocks: 'strict' })), [
      'Repo.find(7) was called, but no stub answers it, and the mock is strict. Its stub was reset before the call.',
      'Repo.save(7) was called, but no stub answers it, and the mock is strict.',
    ]);
  });

  it('names the optional dependencies that got mocks', async () => {
    const get = (automocker) => {
      const { container } = automocker.inject('Given', 1);
      container.get('Required');
      for (const id of ['Cache', 'Given', 'Clock']) container.get(id, { optional: true });
    };
    assert.match(await reportOf(get), /got mocks: Cache, Clock\. .*omit/);
  });

  const find = (automocker) => automocker.get('Repo').find();

  it('has its note between the message and the frames, and keeps the message', async () => {
    const error = new Error('failed');
    assert.match(
      await reportOf(find, { error }),
      /^Error: failed\n\n\[inversify-automocker\] .*\n\n {4}at /s,
    );
    assert.equal(error.message, 'failed');
  });

  it("has it in the message too, if the error is the runner's plain copy", async () => {
    const error = { message: 'failed', stack: 'failed' };
    await reportOf(find, { error });
    assert.match(error.message, /^failed\n\n.*Repo\.find\(\)/s);
  });

  it('advises recursive mocks if one of the calls was to a loose one', async () => {
    const call = (automocker) => [
      find(automocker),
      automocker.useMock('Api', 'recursive').get('Api').load(),
    ];
    assert.match(await reportOf(call), /pass \{ mocks: 'recursive' \}/);
  });

  it("has one note with the calls of each of the test's fixtures", async () => {
    const [error, task] = [new Error('failed'), {}];
    await reportOf(find, { error, task });
    task.result = undefined;
    const report = await reportOf((automocker) => automocker.get('Api').load(), { error, task });
    assert.match(report, /^Error: failed\n\n\[inversify-automocker\][^[]*Repo\.find[^[]*Api\.load/);
  });

  it('lists no calls on an error that several tests threw', async () => {
    const error = new Error('shared');
    await reportOf(find, { error });
    const report = await reportOf(find, { error });
    assert.match(report, /Several tests failed/);
    assert.doesNotMatch(report, /Repo\.find/);
  });

  it('has no note if there is nothing to add, or nowhere to put it', async () => {
    const own = Object.assign(new Error('ours'), { name: 'AutoMockerError' });
    const noted = new Error('[inversify-automocker] said it');
    const cases = [
      [() => undefined, new Error('plain')],
      [find, own],
      [find, noted],
      [find, { stack: 'no message' }],
      [find, { message: 'no stack' }],
      [find, 'a string'],
    ];
    for (const [body, error] of cases) {
      const { stack } = error;
      assert.equal(await reportOf(body, { error }), stack);
    }
  });
});
