import { Container } from 'inversify';
import { AutoMocker } from 'inversify-automocker';
import decorators from 'inversify-inject-decorators';
import { classOf, MAJOR, testIf, whenNamed } from '../support';

// The package is CommonJS, and some loaders give its whole exports as the default.
const getDecorators = decorators.default ?? decorators;

function application({ cache = true } = {}) {
  const built = [];
  const Store = classOf('Store', [], () => built.push('Store'));
  const app = new Container({ defaultScope: 'Singleton' });
  const { lazyInject, lazyInjectNamed, lazyMultiInject } = getDecorators(app, cache);
  class Widget {}
  lazyInject('Store')(Widget.prototype, 'store');
  lazyInject('Orders')(Widget.prototype, 'orders');
  lazyMultiInject('Store')(Widget.prototype, 'stores');
  lazyInjectNamed('Log', 'audit')(Widget.prototype, 'log');
  app.bind('Store').to(Store);
  app.bind('Orders').to(classOf('Orders', ['Store']));
  whenNamed(app.bind('Log').toConstantValue('real'), 'audit');
  return { app, built, Store, Widget };
}

test('lazy properties of the subject get the mock, directly and through a real class', () => {
  const { app, built, Widget } = application();
  const automocker = new AutoMocker(Widget, { globalContainer: app });
  const store = automocker.getMock('Store');
  const widget = automocker.classUnderTest;

  expect(widget.store).toBe(store);
  expect(widget.orders.args[0]).toBe(store);
  expect(widget.stores).toHaveLength(1);
  expect(widget.stores[0]).toBe(store);
  expect(built).toEqual([]);
});

test('an object that the code makes with new gets the mock, until dispose', async () => {
  const { app, Store, Widget } = application();
  const automocker = new AutoMocker({ globalContainer: app });
  const store = automocker.getMock('Store');
  expect(new Widget().store).toBe(store);

  await automocker.dispose();
  expect(new Widget().store).toBeInstanceOf(Store);
  expect(new Widget().orders.args[0]).toBeInstanceOf(Store);
});

test('without the cache, an object that outlives a test gets the answer of each test', async () => {
  const { app, Store, Widget } = application({ cache: false });
  const widget = new Widget();
  for (const value of ['first', 'second']) {
    const automocker = new AutoMocker({ globalContainer: app }).inject('Store', value);
    expect(widget.store).toBe(value);
    await automocker.dispose();
  }
  expect(widget.store).toBeInstanceOf(Store);
});

test('verify reports a mock until its lazy property is read', () => {
  const { app, Widget } = application();
  const automocker = new AutoMocker(Widget, { globalContainer: app });
  automocker.getMock('Store');
  const widget = automocker.classUnderTest;
  expect(() => automocker.verify()).toThrow('Store');

  void widget.store;
  automocker.verify();
});

// It calls getNamed, which only Inversify 6 has.
testIf(MAJOR === 6, 'lazyInjectNamed gets the override for its name', () => {
  const { app, Widget } = application();
  new AutoMocker({ globalContainer: app }).inject('Log', 'fake', { name: 'audit' });
  expect(new Widget().log).toBe('fake');
});
