// Each refusal names the call, and what it takes.
import { Container } from 'inversify';
import { AutoMocker } from 'inversify-automocker';
import { classOf, expectError, moduleOf } from '../support';

const emptyModule = moduleOf(() => undefined);

test.each([[{ defaultScope: 'Transient' }], [{ defaultScope: 'Request' }], [{ optional: 'mock' }]])(
  'the option %j is taken',
  (options) => {
    const automocker = new AutoMocker(classOf('Top', ['Db']), options);
    expect(automocker.classUnderTest.args[0]).toBe(automocker.getMock('Db'));
  },
);

test('one thing among the modules that is none is refused', () => {
  expectError(() => new AutoMocker({ modules: [emptyModule, {}] }), 'INVALID_OPTION', 'modules');
  expectError(() => new AutoMocker().load({}), 'INVALID_ARGUMENT', 'a ContainerModule');
});

test('a container or a module in place of the options is called so', () => {
  expectError(() => new AutoMocker(new Container()), 'INVALID_OPTION', 'given a container');
  expectError(() => new AutoMocker(emptyModule), 'INVALID_OPTION', 'given a module');
});

test('options in place of the subject are refused if more follow', () => {
  expectError(() => new AutoMocker({}, { solitary: true }), 'INVALID_IDENTIFIER');
});

test.each([
  ['inject', [1], 'Cannot inject Db', 'inject(Db, …)'],
  ['injectAll', [[1]], 'Cannot inject Db', 'injectAll(Db, …)'],
  ['omit', [], 'Cannot omit Db', 'omit(Db) '],
  ['useFactory', [() => 1], 'Cannot override Db', 'useFactory(Db, …)'],
])('a late %s says what to move', (method, args, ...texts) => {
  const automocker = new AutoMocker(classOf('Top', ['Db']));
  void automocker.classUnderTest;
  expectError(() => automocker[method]('Db', ...args), 'ALREADY_RESOLVED', ...texts);
});

describe('an index in args', () => {
  class Pair {
    constructor(
      readonly left,
      readonly right,
    ) {}
  }
  const Gathering = classOf('Gathering', ['Db']);
  const create = (type, args) => new AutoMocker().create(type, { args });

  test('may have several digits', () => {
    expect(create(Gathering, { 12: 'last' }).args[12]).toBe('last');
  });

  test('is refused past the last parameter, or with more after it', () => {
    const { message } = expectError(() => create(Pair, { 2: 1 }), 'INVALID_ARGUMENT', '1: right');
    expect(message).not.toContain('...');
    expectError(() => create(Gathering, { '1st': 1 }), 'INVALID_ARGUMENT', '1: ...args');
  });
});

test('wire may return its own container, or another if it has bound something', () => {
  const wires = [
    (container) => container,
    (container) => (container.bind('Other').toConstantValue(1), new Container()),
  ];
  for (const wire of wires) expect(`${new AutoMocker({ wire }).get('Db')}`).toBe('Db');
  const parent = new Container();
  parent.bind('Db').toConstantValue(1);
  const misses = new AutoMocker({ parent, wire: () => new Container() });
  expectError(() => misses.get('Db'), 'INVALID_OPTION', 'a container of its own');
});
