// Every public function, with arguments of every kind. It works, or throws a coded error.
import fc from 'fast-check';
import { Container } from 'inversify';
import { assertWired, AutoMocker, AutoMockerError } from 'inversify-automocker';
import { classOf, expectError, isMock, moduleOf } from '../support';
import { expectPristinePrototype } from '../support/application';
import { assertForAllAsync } from '../support/property';

const Subject = classOf('Subject', ['Db']);

/** None of the functions throws, so an error is the automocker's. */
const VALUES = {
  undefined: () => undefined,
  null: () => null,
  zero: () => 0,
  negative: () => -1.5,
  NaN: () => NaN,
  bigint: () => 1n,
  true: () => true,
  empty: () => '',
  identifier: () => 'Db',
  mode: () => 'strict',
  symbol: () => Symbol(),
  object: () => ({}),
  bare: () => Object.create(null),
  frozen: () => Object.freeze({ a: 1 }),
  slot: () => ({ name: 'a' }),
  badSlot: () => ({ tag: 1 }),
  array: () => [],
  holes: () => [undefined, null],
  map: () => new Map(),
  date: () => new Date(0),
  promise: () => Promise.resolve(),
  arrow: () => () => 1,
  asyncArrow: () => async () => 1,
  generator: () => function* () {},
  method: () => ({ method() {} }).method,
  bound: () => function () {}.bind(null),
  plain: () => function () {},
  subject: () => Subject,
  container: () => new Container(),
  module: () => moduleOf(() => undefined),
  mock: () => new AutoMocker().createMock(),
};
const values = fc.constantFrom(...Object.keys(VALUES));
const make = (name) => VALUES[name]();

const METHODS = Object.entries(
  Object.getOwnPropertyDescriptors(Object.getPrototypeOf(AutoMocker.prototype)),
)
  .filter(([name, { value }]) => value && name !== 'constructor')
  .map(([name]) => name);
const WIRING = ['modules', 'parent', 'wire', 'createContainer', 'skipBaseClassChecks'];
const OPTIONS = [
  ...WIRING,
  'globalContainer',
  'defaults',
  'skipPostConstruct',
  'args',
  'defaultScope',
  'mocks',
  'solitary',
  'optional',
];

/** Awaiting a mock or a class's own instance is no part of the test. */
async function expectCodedErrorIfAny(action) {
  try {
    const result = action();
    if (!isMock(result)) await result;
  } catch (error) {
    expect(error instanceof AutoMockerError ? 'coded' : error).toBe('coded');
  }
}

const several = (arbitrary) => fc.array(arbitrary, { minLength: 20, maxLength: 20 });
const property = (title, arbitrary, check) =>
  test(
    title,
    () =>
      assertForAllAsync(several(arbitrary), async (cases) => {
        for (const each of cases) await check(each);
        expectPristinePrototype();
      }),
    3_600_000,
  );

property(
  'a method',
  fc.tuple(fc.constantFrom(...METHODS), fc.array(values, { maxLength: 4 })),
  async ([method, args]) => {
    const automocker = new AutoMocker(Subject);
    // `callMethod` would call the test's own value.
    if (method !== 'callMethod' || !['method', 'bound'].includes(args[0]))
      await expectCodedErrorIfAny(() => automocker[method](...args.map(make)));
    await expectCodedErrorIfAny(() => automocker.build());
    await expectCodedErrorIfAny(() => automocker.explain());
    await expectCodedErrorIfAny(() => automocker.verify());
  },
);

property(
  'the constructor',
  fc.tuple(values, fc.constantFrom(undefined, ...OPTIONS), values),
  async ([subject, option, value]) => {
    let automocker;
    await expectCodedErrorIfAny(
      () => void (automocker = new AutoMocker(make(subject), option && { [option]: make(value) })),
    );
    for (const use of ['explain', 'build', 'verify'])
      await expectCodedErrorIfAny(() => automocker?.[use]());
    await expectCodedErrorIfAny(() => automocker?.getMockFor(0));
    await automocker?.dispose();
  },
);

property(
  'assertWired',
  fc.tuple(fc.constantFrom(undefined, ...WIRING, 'roots', 'ignore'), values),
  async ([option, value]) => {
    const parent = option === 'roots' || option === 'ignore' ? { parent: new Container() } : {};
    await expectCodedErrorIfAny(() =>
      assertWired(option ? { ...parent, [option]: make(value) } : make(value)),
    );
    await expectCodedErrorIfAny(() =>
      assertWired({ parent: new Container(), roots: [make(value)] }),
    );
  },
);

test('an arrow function as the subject is called so', () => {
  expectError(() => new AutoMocker(() => 1).classUnderTest, 'UNBOUND_SUBJECT', 'arrow function');
});

describe('an argument too many', () => {
  test.each(METHODS.filter((name) => !['load', 'loadAsync', 'callMethod'].includes(name)))(
    'is refused by %s',
    (method) => {
      const extra = [undefined, undefined, undefined, 'extra'];
      expectError(
        () => new AutoMocker(Subject)[method](...extra),
        'INVALID_ARGUMENT',
        method,
        "'extra'",
      );
    },
  );

  test('is refused by the functions, and createMock says how to set members', () => {
    expectError(
      () => new AutoMocker().createMock('User', { age: 30 }),
      'INVALID_ARGUMENT',
      'stub(createMock',
    );
    expectError(() => new AutoMocker(Subject, {}, {}), 'INVALID_ARGUMENT', 'at most 2');
    expectError(
      () => assertWired({ parent: new Container() }, {}),
      'INVALID_ARGUMENT',
      'at most 1',
    );
  });

  test('is let pass if it is undefined, or the context that Vitest gives a hook', () => {
    const automocker = new AutoMocker(Subject);
    expect(isMock(automocker.createMock('User', undefined))).toBe(true);
    expect(automocker.verify({ task: {} })).toBeUndefined();
  });
});
