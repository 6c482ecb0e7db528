import { AutoMocker, setupAutoMocker } from 'inversify-automocker';
import { expectError, thrownBy, tick } from '../support';
import { OrderService, REPO } from '../support/shop';

describe('setupAutoMocker', () => {
  const subjects = new Set();
  let disposals = 0;
  const automocker = setupAutoMocker(OrderService, {
    async setup(each) {
      await tick();
      each.stub(REPO, { find: () => ({ price: 3 }) });
      each.onDispose(() => disposals++);
    },
  });
  const early = thrownBy(() => automocker.classUnderTest);

  test.each([1, 2])('gives each test a fresh automocker, set up and then disposed', () => {
    expect(automocker.classUnderTest.place(1)).toBe(3);
    expect(automocker.getMock(REPO).find).toHaveBeenCalledTimes(1);
    expect(disposals).toBe(subjects.size);
    expect(subjects.has(automocker.classUnderTest)).toBe(false);
    subjects.add(automocker.classUnderTest);
    expect(automocker).toBeInstanceOf(AutoMocker);
  });

  afterAll(() => expect(disposals).toBe(subjects.size));

  test('refuses use outside a test', () => {
    subjects.add(automocker.classUnderTest);
    expect(early.code).toBe('DISPOSED');
    expect(early.message).toContain('outside a test');
  });
});

describe('concurrent tests', () => {
  const automocker = setupAutoMocker(OrderService);

  test.concurrent.each([1, 2])('are refused rather than sharing an automocker', async () => {
    await tick();
    expectError(() => automocker.getMock(REPO), 'DISPOSED', 'concurrent', 'new AutoMocker');
  });
});

test('a misspelt option is refused at once', () => {
  expectError(() => setupAutoMocker(OrderService, { setUp() {} }), 'INVALID_OPTION', "'setup'");
});

describe('an afterEach above the fixture', () => {
  afterEach(() => expect(automocker.classUnderTest.repo.find).toHaveBeenCalled());
  const automocker = setupAutoMocker(OrderService);

  test('still has the automocker', () => {
    expect(automocker.classUnderTest.place(1)).toBeUndefined();
  });
});
