// Messages stay readable, however much data and however many calls are behind them.
import { assertWired, AutoMocker } from 'inversify-automocker';
import { classOf, expectError, moduleOf, runner, testIf, thrownBy } from '../support';

const range = (length) => Array.from({ length }, (_, index) => index);
const WIDE = Object.fromEntries(range(300).map((index) => [`key${index}`, 'x'.repeat(50)]));
const IS_SINON = !('_isMockFunction' in runner.fn());

function expectReadable({ message }, ...texts) {
  const lines = message.split('\n');
  expect(lines.length).toBeLessThan(110);
  expect(lines.filter((line) => line.length > 300)).toEqual([]);
  for (const text of texts) expect(message).toContain(text);
}

const strict = () => {
  const automocker = new AutoMocker({ mocks: 'strict' });
  return { automocker, repo: automocker.get('Repo') };
};

test('caught strict calls are grouped by member, so a loop hides no other member', () => {
  const { automocker, repo } = strict();
  for (const id of range(500)) [() => repo.find(id), () => repo.count()].forEach(thrownBy);
  thrownBy(() => repo.close());
  expectReadable(
    thrownBy(() => automocker.verify()),
    'Repo.find(2) was called',
    'Repo.find was called in 497 other ways',
    'strict. (500 times)',
    'Repo.close() was called',
  );
});

test('many stubs and overrides are counted', () => {
  const { automocker, repo } = strict();
  for (const id of range(200)) repo.find.calledWith(id).mockReturnValue(1);
  expectReadable(
    thrownBy(() => automocker.verify()),
    'Repo.find has 195 more stubs',
  );
  for (const id of range(200)) automocker.inject(`Value${id}`, id);
  expectReadable(
    thrownBy(() => automocker.verify()),
    '206 problems',
    '… and 181 more',
  );
});

test('large values, long names and long lists of arguments are cut', () => {
  const { automocker, repo } = strict();
  const { proxy: revoked, revoke } = Proxy.revocable({}, {});
  revoke();
  const actions = [
    () => repo.save(WIDE, WIDE, WIDE),
    () => repo.save(...range(1000)),
    () => repo['a'.repeat(5000)](),
    () => automocker.get(WIDE),
    () => repo.save(revoked),
    () => automocker.calls('a'.repeat(5000)),
    () => automocker.verify(),
  ];
  for (const error of actions.map(thrownBy)) {
    expect(error.name).toBe('AutoMockerError');
    expectReadable(error);
  }
  expectError(() => repo.save(range(9)), 'UNSTUBBED_CALL', '[ 0, 1, 2, 3, 4, 5, 6, 7, 8 ]');
});

test('a long list keeps its count and its fix', () => {
  const Host = classOf(
    'Host',
    range(200).map((index) => `Missing${index}`),
  );
  const modules = [moduleOf(({ bind }) => bind(Host).toSelf())];
  expectReadable(
    thrownBy(() => assertWired({ modules })),
    '200 paths',
    'Bind each',
  );
});

test('the note on an error keeps both ends of a long path', () => {
  const Last = classOf('Last', ['Repo'], (repo) => repo.find(WIDE).id);
  const First = range(60).reduce((next, index) => classOf(`Service${index}`, [next]), Last);
  expectReadable(
    thrownBy(() => new AutoMocker(First).classUnderTest),
    'Service59 → Service58',
    'Service0 → Last',
  );
});

test('many errors on dispose are counted, and all of them are kept', async () => {
  const automocker = new AutoMocker();
  for (const id of range(100))
    automocker.onDispose(() => Promise.reject(new Error(`${id} ${'x'.repeat(500)}`)));
  const error = await automocker.dispose().catch((thrown) => thrown);
  expectReadable(error, '100 errors', '… and 90 more');
  expect(error.errors).toHaveLength(100);
});

describe('a strict call that misses its stubs', () => {
  test('is shown beside them, the closest first, in the error and in verify', () => {
    const { automocker, repo } = strict();
    repo.find.calledWith('order', 7).mockReturnValue(1);
    repo.find.calledWith('user', '7').mockReturnValue(1);
    const closest = /Called: {2}Repo\.find\('user', 7\)\n +Stubbed: Repo\.find\('user', '7'\)\n/;
    const error = thrownBy(() => repo.find('user', 7));
    expect(error.message).toMatch(closest);
    expectReadable(error, "Argument 2 has 7, and the stub wants '7'.", "Repo.find('order', 7)");
    expect(thrownBy(() => automocker.verify()).message).toMatch(closest);
  });

  test('shows a difference that lies in the part of a value that is cut', () => {
    const { repo } = strict();
    const order = (sku) => ({ ...WIDE, lines: [{}, { sku: 'x'.repeat(500) + sku }] });
    repo.save.calledWith(order('tea')).mockReturnValue(1);
    expectReadable(
      thrownBy(() => repo.save(order('milk'))),
      "xmilk' at .lines.1.sku",
      "xtea'.",
    );
  });

  test('says when a stub is used up, and counts the stubs that it leaves out', () => {
    const { repo } = strict();
    for (const id of range(300)) repo.find.calledWith(id).mockReturnValueOnce(1);
    repo.find(250);
    expectReadable(
      thrownBy(() => repo.find(250)),
      'Stubbed: Repo.find(250)\n           It matches, but has no answer left.',
      '… and 295 more',
    );
  });

  test('copes with data that refers to itself', () => {
    const { repo } = strict();
    const ring = (id) => {
      const node = { next: undefined, id };
      return (node.next = node);
    };
    repo.save.calledWith(ring(1)).mockReturnValue(1);
    expectReadable(
      expectError(() => repo.save(ring(2)), 'UNSTUBBED_CALL'),
      'Argument 1 has',
    );
  });

  testIf(!IS_SINON, 'does not blame a matcher that matches', () => {
    const { repo } = strict();
    repo.save
      .calledWith({ id: expect.any(Number) }, expect.stringContaining('a'))
      .mockReturnValue(1);
    expectReadable(
      thrownBy(() => repo.save({ id: 1 }, 'b')),
      "Argument 2 has 'b', and the stub wants StringContaining('a').",
    );
  });
});
