// The ways in which a test can end, other than by returning or throwing. Named as in cases.js.
import * as ownEntry from 'inversify-automocker';
import * as sinonEntry from 'inversify-automocker/sinon';

const IS_VITEST = 'vi' in globalThis;
const onVitest = IS_VITEST ? test : test.skip;

describe.each([
  ["the runner's own entry", ownEntry, 'mockReturnValue'],
  ['the Sinon entry', sinonEntry, 'returns'],
])('on %s', (_entry, { setupAutoMocker }, returns) => {
  let disposals;
  beforeAll(() => void (disposals = 0));
  const automocker = setupAutoMocker({
    verify: true,
    setup: (fresh) =>
      fresh
        .onDispose(() => disposals++)
        .get('Repo')
        .find[returns](1),
  });

  test('fails with Repo.find was stubbed', () => undefined);

  (test.failing ?? test.fails)('passes, as it is expected to fail', () => expect(1).toBe(2));

  onVitest('passes, though it skips itself', (context) => context.skip());

  onVitest('fails with softly', () => void expect.soft('softly').toBe(''));

  test('fails with Repo.count() returned undefined & Snapshot', () => {
    expect(automocker.get('Repo').count()).toMatchInlineSnapshot('1');
  });

  describe('with a beforeEach that throws', () => {
    beforeEach(() => automocker.get('Config').load().port);
    test('fails with Config.load() returned undefined', () => undefined);
  });

  describe('with a second fixture', () => {
    const inner = setupAutoMocker({});
    test('fails with Outer.find(1) returned undefined & Inner.find(2) returned undefined', () => {
      expect(automocker.get('Outer').find(1) ?? inner.get('Inner').find(2)).toBe(1);
    });
  });

  test('passes, as the others were disposed', () => {
    expect([automocker.get('Repo').find(), disposals]).toEqual([1, IS_VITEST ? 7 : 5]);
  });
});
