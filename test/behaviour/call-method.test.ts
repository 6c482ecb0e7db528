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
