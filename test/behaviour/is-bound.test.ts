import { inject, injectable } from 'inversify';
import { AutoMocker } from 'inversify-automocker';
import {
  childOf,
  containerOf,
  expectError,
  from,
  MAJOR,
  moduleOf,
  testIf,
  thrownBy,
} from '../support';

const isBoundNamed = (container, id, name) =>
  MAJOR === 6 ? container.isBoundNamed(id, name) : container.isBound(id, { name });

describe('with overridesAreBound', () => {
  const options = { overridesAreBound: true };

  test('what the test overrode is bound, in children too, and a mere mock is not', () => {
    const automocker = new AutoMocker(options).inject('a', 1).injectAll('b', [1, 2]);
    automocker.getMock('c');
    automocker.get('d');
    const { container } = automocker;
    for (const isBound of [
      (id) => container.isBound(id),
      (id) => container.isCurrentBound(id),
      (id) => childOf(container).isBound(id),
      (id) => isBoundNamed(childOf(container), id, 'any'),
    ]) {
      expect(['a', 'b', 'c', 'd'].map(isBound)).toEqual([true, true, true, false]);
    }
  });

  test('an override of one slot binds that slot', () => {
    const { container } = new AutoMocker(options).inject('db', 1, { name: 'a' });
    expect(['a', 'b'].map((name) => isBoundNamed(container, 'db', name))).toEqual([true, false]);
    expect(container.isBound('db')).toBe(MAJOR === 6);
  });

  test('what it omitted is unbound, and the rest is as production binds it', () => {
    const parent = containerOf(({ bind }) => ['a', 'b'].map((id) => bind(id).toConstantValue(1)));
    const { container } = new AutoMocker({ ...options, parent }).omit('a');
    expect(['a', 'b'].map((id) => container.isBound(id))).toEqual([false, true]);
    expect(['a', 'b'].map((id) => isBoundNamed(container, id, 'any'))).toEqual([false, true]);
  });

  test('code may rebind what it was told is bound, and the override still wins', () => {
    const automocker = new AutoMocker(options).inject('a', 1);
    const { container } = automocker;
    containerOf(
      ({ bind, isBound, rebind }) => (isBound('a') ? rebind : bind)('a').toConstantValue(2),
      container,
    );
    expect(container.get('a')).toBe(1);
  });

  testIf(MAJOR === 6, 'Inversify 6 still refuses to unbind what is not bound', () => {
    expect(() => new AutoMocker(options).container.unbind('a')).toThrow('Could not unbind');
  });

  test('modules and wire see real bindings only, unlike what they build', async () => {
    const seen = [];
    const wire = async (container) => {
      seen.push(container.isBound('a'));
      await Promise.resolve();
      container.bind('asks').toDynamicValue(() => container.isBound('a'));
      seen.push(container.isBound('a'), container.get('asks'));
    };
    const automocker = new AutoMocker({ ...options, wire }).inject('a', 1);
    automocker.load(moduleOf(({ isBound }) => seen.push(isBound('a'))));
    await automocker.getAsync('a');
    expect(seen).toEqual([false, false, false, true]);
  });
});

describe('without it', () => {
  @injectable()
  class Menu {
    items;
    constructor(@inject('Container') container) {
      if (container.isBound('Item')) this.items = container.getAll('Item');
    }
    first() {
      return this.items[0];
    }
  }
  const menu = () => {
    const automocker = new AutoMocker(Menu);
    return automocker.inject('Container', automocker.container);
  };

  test('verify and the note on a failure name the option', () => {
    const automocker = menu().injectAll('Item', [1]);
    const { message } = thrownBy(() => automocker.callMethod(automocker.classUnderTest, 'first'));
    expect(message).toContain('overridesAreBound');
    expectError(() => automocker.verify(), 'VERIFY_FAILED', 'overridesAreBound');
  });

  test('they do not if nothing overrode what was asked about', () => {
    const automocker = menu().omit('Item');
    const { message } = thrownBy(() => automocker.callMethod(automocker.classUnderTest, 'first'));
    expect(message).not.toContain('overridesAreBound');
  });

  test('verify passes if the override was requested all the same', () => {
    const automocker = menu().injectAll('Item', [1]);
    automocker.container.bind('all').toDynamicValue((context) => from(context).getAll('Item'));
    expect([automocker.classUnderTest.items, automocker.get('all')]).toEqual([undefined, [1]]);
    automocker.verify();
  });
});
