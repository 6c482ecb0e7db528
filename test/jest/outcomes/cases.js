// Run by outcomes.test.ts in a runner of its own, with mocks reset before each test.
// Each name says whether the test has to pass, or with what text it has to fail.
import { AutoMocker, setupAutoMocker } from 'inversify-automocker';

describe('a strict fixture', () => {
  const automocker = setupAutoMocker({ mocks: 'strict' });
  let disposals = 0;

  test('fails with Repo.find(7)', () => {
    try {
      automocker.getMock('Repo').find(7);
    } catch {
      // The code under test swallows it.
    }
  });

  test('fails with its own error', () => {
    automocker.onDispose(() => disposals++);
    throw new Error('its own error');
  });

  test('passes, as the failed test was disposed', () => expect(disposals).toBe(1));
});

describe('a verifying fixture', () => {
  const automocker = setupAutoMocker({ verify: true });

  test('fails with Repo.find was stubbed, but never called', () => {
    automocker.get('Repo').find.mockReturnValue(1);
  });

  test('passes, as teardown calls the stub', () => {
    const repo = automocker.get('Repo');
    repo.close.mockReturnValue(true);
    automocker.onDispose(() => repo.close());
  });
});

describe('a strict mock that outlives a test', () => {
  const repo = new AutoMocker({ mocks: 'strict' }).getMock('Repo');

  test('passes while it is stubbed', () => {
    repo.find.mockReturnValue(1);
    expect(repo.find(7)).toBe(1);
  });

  test('fails with Repo.find(8)', () => void repo.find(8));
});
