import { AutoMocker } from 'inversify-automocker';
import { expectError, isMock, thrownBy } from '../support';
import { PriceList } from '../support/shop';

const route = () => undefined;
const failure = new Error('refused');

class Handler {
  #prefix = 'handled';

  @route
  typed(id: number, prices: PriceList, title: string, reply: { send(): void }, limit = 10) {
    return { id, prices, title, reply, limit };
  }

  untyped(first, second) {
    return [this.#prefix, first, second];
  }

  static async parse(input) {
    return [this, input];
  }

  refuse() {
    throw failure;
  }

  async refuseLater() {
    throw failure;
  }
}

test('parameters with emitted types come from the rule, and defaults apply', () => {
  const automocker = new AutoMocker();
  const { reply, ...rest } = automocker.callMethod(new Handler(), 'typed', 7);
  expect(rest).toEqual({ id: 7, prices: automocker.get(PriceList), title: '', limit: 10 });
  expect(`${reply}`).toBe('Handler.typed(reply)');
});

test('other parameters are fresh mocks', () => {
  const [prefix, first, second] = new AutoMocker().callMethod(new Handler(), 'untyped');
  expect([prefix, isMock(first), isMock(second), first === second]).toEqual([
    'handled',
    true,
    true,
    false,
  ]);
});

test('a static, asynchronous method is called on its class', async () => {
  const [self, input] = await new AutoMocker().callMethod(Handler, 'parse');
  expect([self, isMock(input)]).toEqual([Handler, true]);
});

test("the method's own errors pass through", async () => {
  const automocker = new AutoMocker();
  expect(thrownBy(() => automocker.callMethod(new Handler(), 'refuse'))).toBe(failure);
  await expect(automocker.callMethod(new Handler(), 'refuseLater')).rejects.toBe(failure);
  expect(failure.message).toBe('refused');
});

test('an unknown method lists the real ones', () => {
  const call = () => new AutoMocker().callMethod(new Handler(), 'parse');
  expectError(call, 'INVALID_ARGUMENT', "no method 'parse'", 'typed, untyped');
});

describe('the number of arguments', () => {
  const countOf = (method, ...leading) =>
    new AutoMocker().callMethod({ method }, 'method', ...leading).length;

  test('reaches past a default, and stops at a rest parameter', () => {
    const withDefault = function (_first, _second = 1, _third) {
      return arguments; // eslint-disable-line prefer-rest-params -- a rest parameter is another case
    };
    expect(countOf(withDefault)).toBe(3);
    expect(countOf((first, ...rest) => [first, ...rest])).toBe(1);
    expect(countOf((...rest) => rest)).toBe(0);
    expect(countOf((...rest) => rest, 1, 2)).toBe(2);
  });

  test('is the length of a method whose source is hidden', () => {
    expect(countOf(((first, second) => [first, second].filter(isMock)).bind(undefined))).toBe(2);
  });

  test("is that of the real method behind a decorator's wrapper, or behind a spy", () => {
    const wrap = (_target, _key, descriptor) => {
      const { value } = descriptor;
      descriptor.value = (...args) => [args.length, value(...args)];
    };
    class Wrapped {
      @wrap
      run(id: number, done: () => void) {
        return [id, `${done}`];
      }
    }
    const automocker = new AutoMocker();
    expect(automocker.callMethod(new Wrapped(), 'run')).toEqual([2, [0, 'Wrapped.run(1)']]);
    const spy = automocker.inject('Handler', new Handler()).getSpy('Handler');
    expect(`${automocker.callMethod(spy, 'untyped')[2]}`).toBe('Handler.untyped(second)');
  });
});

test('a declared number needs a value when mocks are strict, and takes an injected one', () => {
  const strict = () => new AutoMocker({ mocks: 'strict' }).callMethod(new Handler(), 'typed');
  expectError(strict, 'MISSING_VALUE', 'Handler.typed(id)');
  expect(new AutoMocker().inject(Number, 4).callMethod(new Handler(), 'typed').id).toBe(4);
});

test("a crash names the method's own calls without a stub, and no earlier one", () => {
  const automocker = new AutoMocker();
  automocker.get('Earlier').call1();
  const crash = () => automocker.callMethod({ read: (store) => store.load().name }, 'read');
  const { message } = thrownBy(crash);
  expect([message.includes('.load()'), message.includes('Earlier')]).toEqual([true, false]);
});

test('it needs an object to call the method on', () => {
  const call = () => new AutoMocker().callMethod(undefined, 'run');
  expectError(call, 'INVALID_ARGUMENT', 'callMethod', 'target');
});
