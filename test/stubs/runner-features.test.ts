// The features of Jest and Vitest that reach a mock from outside.
import { AutoMocker } from 'inversify-automocker';
import { expectError, runner, testIf } from '../support';

class Oven {
  heat() {
    return 'real';
  }
}

let automocker, find;
beforeEach(() => {
  automocker = new AutoMocker({ mocks: 'strict' });
  ({ find } = automocker.get('Repo'));
});
afterEach(() => runner.restoreAllMocks());

describe('the result of calledWith', () => {
  test('forgets its calls with the member, and takes no place of its own in their order', () => {
    const tea = find.calledWith('tea').mockReturnValue(1);
    const next = runner.fn();
    find('tea');
    next();
    const [place] = find.mock.invocationCallOrder;
    expect([tea, next].map(({ mock }) => mock.invocationCallOrder)).toEqual([[place], [place + 1]]);
    expect(tea).toHaveReturnedWith(1);
    find.mockClear();
    expect(tea).not.toHaveBeenCalled();
    expect(find('tea')).toBe(1);
    find.mockReset();
    expect(tea).not.toHaveBeenCalled();
  });

  test('can be stubbed again after the member was reset', () => {
    const tea = find.calledWith('tea').mockReturnValueOnce(1);
    find.mockReset();
    tea.mockReturnValue(2);
    expect(find('tea')).toBe(2);
  });

  test('ends with the withImplementation that it was made in', () => {
    find.withImplementation(
      () => 1,
      () => void find.calledWith('tea').mockReturnValue(2),
    );
    expectError(() => find('tea'), 'UNSTUBBED_CALL');
  });

  testIf(typeof vi !== 'undefined', 'tells what its promises settled to', async () => {
    const tea = find.calledWith('tea').mockResolvedValueOnce(1).mockRejectedValueOnce(2);
    const results = [find('tea'), find('tea')];
    expect(tea).not.toHaveResolved();
    await Promise.allSettled(results);
    expect(tea.mock.settledResults).toEqual(find.mock.settledResults);
  });
});

test('an asynchronous withImplementation lasts until its callback is done', async () => {
  find.mockReturnValue(1);
  const done = find.withImplementation(
    () => 2,
    () => Promise.resolve(),
  );
  expect(find()).toBe(2);
  expect([undefined, find]).toContain(await done);
  expect(find()).toBe(1);
});

test('a name lasts until a reset, which brings the path back', () => {
  expect(find.mockName('lookUp').getMockName()).toBe('lookUp');
  expect(find.mockReset().getMockName()).toBe('Repo.find');
});

test("a strict call says that the runner's reset took its stub, until it gets another", () => {
  find.calledWith(1).mockReturnValue(1);
  runner.resetAllMocks();
  expectError(() => find(1), 'UNSTUBBED_CALL', 'Its stub was reset');
  find.mockReturnValueOnce(1)();
  expect(expectError(() => find(1), 'UNSTUBBED_CALL').message).not.toContain('reset');
});

test('using restores a spy or a stubbed method, and disposes of any other mock', () => {
  const oven = automocker.inject('Oven', new Oven()).getSpy('Oven');
  const { file } = new AutoMocker().get('Disk');
  {
    using spy = oven.heat.mockReturnValue('stubbed');
    using member = find.mockReturnValue(1);
    using open = file;
    expect([spy(), member(), open]).toEqual(['stubbed', 1, file]);
  }
  expect(oven.heat()).toBe('real');
  expectError(() => find(), 'UNSTUBBED_CALL');
  expect(file[Symbol.dispose]).toHaveBeenCalledTimes(1);
});

test('restoreAllMocks makes a spy run the real code again, each time', () => {
  const oven = automocker.inject('Oven', new Oven()).getSpy('Oven');
  for (const answer of [1, 2]) {
    oven.heat.mockReturnValue(answer);
    expect(oven.heat()).toBe(answer);
    runner.restoreAllMocks();
    expect(oven.heat()).toBe('real');
  }
});

test("spyOn on the class's prototype sees a mock's calls, and the real code does not run", () => {
  const heat = runner.spyOn(Oven.prototype, 'heat');
  expect(new AutoMocker().getMock(Oven).heat(1)).toBeUndefined();
  expect(heat).toHaveBeenCalledWith(1);
  expect(new Oven().heat()).toBe('real');
});

test("Sinon's assertions refuse a mock that was made for this runner", async () => {
  const { default: sinon } = await import('sinon');
  expect(() => sinon.assert.called(find)).toThrow('is not stubbed');
});

test("a dependency's own getCall is a method like any other", async () => {
  const phone = new AutoMocker().get('Phone');
  phone.getCall.mockReturnValue('ringing');
  expect(phone.getCall(1)).toBe('ringing');
  const { default: sinon } = await import('sinon');
  expect(() => sinon.assert.called(phone)).toThrow('is not stubbed');
});
