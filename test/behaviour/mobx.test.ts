import { inject, injectable, multiInject } from 'inversify';
import { AutoMocker } from 'inversify-automocker';
import { action, autorun, configure, makeAutoObservable, makeObservable, observable } from 'mobx';
import { classOf, containerOf, expectError, isMock } from '../support';

const paths = (automocker, ...of) => automocker.calls(...of).map(({ path }) => path);

function storeThat(makeItObservable) {
  @injectable()
  class Cart {
    total = 0;
    clear = () => this.setTotal(0);

    constructor(
      @inject('Api') readonly api,
      @multiInject('Rule') readonly rules,
    ) {
      makeItObservable(this);
    }

    get label() {
      return `Total: ${this.total}`;
    }
    add(sku) {
      this.setTotal(this.total + this.api.priceOf(sku));
    }
    setTotal(total) {
      this.total = total;
    }
    *load() {
      this.setTotal(yield this.api.saved());
    }
  }
  return Cart;
}

const auto = (store) => makeAutoObservable(store);
const autoBound = (store) => makeAutoObservable(store, {}, { autoBind: true });
const annotated = (store) =>
  makeObservable(store, { total: observable, add: action, setTotal: action, clear: action });

afterEach(() => configure({ safeDescriptors: true }));

describe.each([
  ['makeAutoObservable', auto],
  ['autoBind', autoBound],
  ['makeObservable', annotated],
])('a store with %s', (_name, makeItObservable) => {
  test.each(['loose', 'recursive', 'strict'])('holds its %s mocks themselves', (mocks) => {
    const automocker = new AutoMocker(storeThat(makeItObservable), { mocks });
    const api = automocker.stub('Api', { priceOf: () => 3 });
    const cart = automocker.classUnderTest;
    cart.add('tea');
    expect([cart.api === api, cart.rules[0] === automocker.getMock('Rule')]).toEqual([true, true]);
    expect([cart.label, paths(automocker)]).toEqual(['Total: 3', ['Api.priceOf']]);
    automocker.verify();
  });

  test('has its actions spied on, and stays observable', async () => {
    if (makeItObservable !== auto) configure({ safeDescriptors: false });
    const Cart = storeThat(makeItObservable);
    const automocker = new AutoMocker(classOf('View', [Cart]));
    automocker.stub('Api', { priceOf: () => 3 });
    const cart = automocker.getSpy(Cart);
    const labels = [];
    const stop = autorun(() => labels.push(cart.label));
    automocker.classUnderTest.args[0].add('tea');
    cart.clear();
    cart.add.mockReturnValue(undefined);
    cart.add('milk');
    stop();
    expect(labels).toEqual(['Total: 0', 'Total: 3', 'Total: 0']);
    expect(paths(automocker, Cart).join(' ')).toBe(
      'Cart.add Cart.setTotal Cart.clear Cart.setTotal Cart.add',
    );
    await automocker.dispose();
    expect([cart.add, cart.clear].map(isMock)).toEqual([false, false]);
  });
});

test('a flow of the subject is spied on', async () => {
  const Cart = storeThat(auto);
  const automocker = new AutoMocker(Cart);
  automocker.getMock('Api').saved.mockResolvedValue(5);
  await automocker.getSpy(Cart).load();
  expect(paths(automocker)).toEqual(['Cart.load', 'Api.saved', 'Cart.setTotal']);
});

test('read-only actions are refused, with the setting that frees them', () => {
  for (const Cart of [storeThat(autoBound), storeThat(annotated)]) {
    const automocker = new AutoMocker(Cart);
    expectError(() => automocker.getSpy(Cart), 'INVALID_ARGUMENT', 'safeDescriptors: false');
    expect(isMock(automocker.classUnderTest.add)).toBe(false);
  }
});

test("a store that is the parent's constant is spied on through its wrapper", () => {
  const cart = new (storeThat(autoBound))({ priceOf: () => 3 }, []);
  const parent = containerOf(({ bind }) => bind('Cart').toConstantValue(cart));
  const automocker = new AutoMocker({ parent });
  automocker.getSpy('Cart').add('tea');
  automocker.get('Cart').clear();
  expect(paths(automocker)).toEqual(['Cart.add', 'Cart.clear']);
});

test('an observable object literal is spied on', () => {
  const counter = observable({
    count: 0,
    step() {
      this.count++;
    },
  });
  const automocker = new AutoMocker().inject('Counter', counter);
  automocker.getSpy('Counter').step();
  expect([counter.count, paths(automocker)]).toEqual([1, ['Counter.step']]);
});
