// What a mock takes from its class's prototype, and from Object's.
import { AutoMocker } from 'inversify-automocker';
import { expectError, isMock, runner } from '../support';

describe("a mock function on the class's prototype, as mocking its module leaves", () => {
  let Oven, heat;
  const ovenOf = (mocks) => new AutoMocker({ mocks }).getMock(class Gas extends Oven {});
  beforeEach(() => {
    Oven = class {};
    Oven.prototype.heat = heat = runner.fn();
  });

  test('records each call once, and answers those that the mock has no stub for', () => {
    const oven = ovenOf('strict');
    heat.mockReturnValue('theirs');
    oven.heat.calledWith(1).mockReturnValue('ours');
    expect([oven.heat(1), oven.heat(2), oven.heat(1)]).toEqual(['ours', 'theirs', 'ours']);
    expect(heat.mock.calls).toEqual([[1], [2], [1]]);
    expect(oven.heat.mock.calls).toEqual([[1], [2], [1]]);
  });

  test('records a call that threw', () => {
    const oven = ovenOf();
    oven.heat.mockImplementation(() => {
      throw new Error('hot');
    });
    expect(() => oven.heat(1)).toThrow('hot');
    expect(heat).toHaveBeenCalledWith(1);
  });

  test('leaves the call to the mode if it has no stub either', () => {
    heat.mockReturnValueOnce('once');
    const strict = ovenOf('strict');
    expect(strict.heat()).toBe('once');
    expectError(() => strict.heat(1), 'UNSTUBBED_CALL', 'Gas.heat(1)');
    expect([ovenOf().heat(), isMock(ovenOf('recursive').heat())]).toEqual([undefined, true]);
    expect(heat()).toBeUndefined();
    expect(heat).toHaveBeenCalledTimes(5);
  });

  test("does not get one mock's stubs, or the calls of a member with its name further down", () => {
    const oven = ovenOf();
    oven.heat.mockReturnValue(1);
    oven.grill.heat();
    expect(heat).not.toHaveBeenCalled();
    expect([ovenOf().heat(), new Oven().heat()]).toEqual([undefined, undefined]);
  });

  test('may be one that JavaScript has a use for', () => {
    const toJSON = (Oven.prototype.toJSON = runner.fn());
    toJSON.mockReturnValueOnce('theirs');
    expect(JSON.stringify([ovenOf(), ovenOf()])).toBe('["theirs","Gas"]');
    expect(toJSON).toHaveBeenCalledTimes(2);
  });

  test('may be a getter', () => {
    const get = runner.fn();
    Object.defineProperty(Oven.prototype, 'isHot', { get });
    get.mockReturnValueOnce(false);
    const oven = ovenOf();
    expect([oven.isHot, `${oven.isHot}`]).toEqual([false, 'Gas.isHot']);
    expect(get.mock.calls).toEqual([[], []]);
  });

  test('is not asked if it is a mock of ours', () => {
    Oven.prototype.heat = new AutoMocker().get('Heat').mockReturnValue(1);
    expect(ovenOf().heat()).toBeUndefined();
  });
});

describe("what a library has added to Object.prototype, as chai's should", () => {
  let automocker;
  beforeEach(() => {
    automocker = new AutoMocker({ mocks: 'strict' });
    Object.defineProperty(Object.prototype, 'must', {
      get() {
        return { subject: this };
      },
      configurable: true,
    });
  });
  afterEach(() => void delete Object.prototype.must);

  test("is that library's, on a mock, a member and a spy", () => {
    const mailer = automocker.getMock(class {});
    const { send } = automocker.inject('Real', { send() {} }).getSpy('Real');
    for (const each of [mailer, mailer.send, send]) expect(each.must.subject).toBe(each);
  });

  test('gives way to a member that the class declares or the test sets', () => {
    const query = automocker.getMock(
      class {
        must() {}
      },
    );
    query.must.mockReturnValue(1);
    expect([query.must(), automocker.stub('Query', { must: () => 2 }).must()]).toEqual([1, 2]);
  });

  test("does not include JavaScript's own toLocaleString", () => {
    const date = automocker.get('Date');
    date.toLocaleString.mockReturnValue('today');
    expect(date.toLocaleString()).toBe('today');
  });

  test("does not make a class's constructor or toString a member of its own", () => {
    const date = automocker.getMock(Date);
    const keys = ['constructor', 'toString', 'toLocaleString', 'getTime'];
    expect(keys.filter((key) => Object.hasOwn(date, key))).toEqual(['getTime']);
  });
});
