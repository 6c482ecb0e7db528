// Runs itself on the Jasmine that is named, and reports in the shape of Mocha's JSON reporter.
require('reflect-metadata');
const { setupAutoMocker } = require('inversify-automocker/sinon');
const Jasmine = require(process.argv[2]);

const runner = new Jasmine();
const [tests, failures] = [[], []];
runner.env.configure({ random: false });
runner.clearReporters();
runner.addReporter({
  specDone({ description: title, status, failedExpectations }) {
    tests.push({ title });
    if (status !== 'failed') return;
    for (const { message } of failedExpectations) failures.push({ title, err: { stack: message } });
  },
  // From Jasmine 6 on, a failed verification is an error of the suite, which names the spec.
  suiteDone({ description, failedExpectations }) {
    for (const { message } of failedExpectations) {
      const [, title] = new RegExp(`After the spec "${description} (.*?)": (.*)`, 's').exec(
        message,
      );
      failures.push({ title, err: { stack: message.replace(title, '') } });
    }
  },
  jasmineDone: () => console.log(JSON.stringify({ tests, failures })),
});

describe('a verifying fixture', () => {
  let disposals = 0;
  const automocker = setupAutoMocker({
    verify: true,
    setup: (fresh) =>
      fresh
        .onDispose(() => disposals++)
        .get('Repo')
        .find.returns(1),
  });

  it('fails with Repo.find was stubbed, but never called', () => undefined);
  it('fails with Expected 1 to be 2', () => expect(1).toBe(2));
  it('fails with its own error', () => Promise.reject(new Error('its own error')));
  it('fails with Expected Mailer to be Clock', () => {
    const strictMock = automocker.useMock('Mailer', 'strict').getMock('Mailer');
    expect(strictMock).toBe(automocker.getMock('Clock'));
  });
  it('passes, though it skips itself', () => globalThis.pending());

  it('fails with teardown broke', () => {
    automocker.onDispose(() => Promise.reject(new Error('teardown broke')));
  });

  it('passes, as the others were disposed', () => {
    expect([automocker.get('Repo').find(), disposals]).toEqual([1, 6]);
  });
});

void runner.execute();
