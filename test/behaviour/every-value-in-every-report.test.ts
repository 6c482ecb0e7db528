// Each way in which a value reaches a class, against each call that reports on it. A cell is right,
// or it is refused with a code. None may answer from a partial view.
import { Container, multiInject } from 'inversify';
import { AutoMocker } from 'inversify-automocker';
import { classOf, containerOf, isMock, moduleOf, runner } from '../support';
import { attempt, isError } from '../support/scenario';

class RealMailer {
  send() {}
}
const fake = () => ({ send: runner.fn() });
const real = ({ bind }) =>
  bind('Mailer')
    .toDynamicValue(() => new RealMailer())
    .inSingletonScope();
const withModule = (load) => ({ modules: [moduleOf(load)] });
const alias = withModule(
  ({ bind }) => (bind('Mailer').toService('Smtp'), bind('Smtp').toService('Target')),
);

/** `gives` is a mock, a `fake` of mock functions, a spy or a real object. */
const WAYS = {
  'a mock': { gives: 'mock', explains: 'Mailer: mock (unbound)' },
  getMock: { gives: 'mock', setUp: (it) => it.getMock('Mailer'), explains: 'by getMock()' },
  stub: {
    gives: 'mock',
    setUp: (it) => it.stub('Mailer', { send() {} }),
    explains: 'Mailer: mock',
  },
  'stub, with a mock function': {
    gives: 'mock',
    setUp: (it) => it.stub('Mailer', fake()),
    explains: 'Mailer: mock',
  },
  inject: { gives: 'fake', setUp: (it) => it.inject('Mailer', fake()), explains: 'by inject()' },
  'inject, of a mock': {
    gives: 'mock',
    setUp: (it) => it.inject('Mailer', it.createMock('Mailer')),
    explains: 'by inject()',
  },
  injectAll: {
    gives: 'fake',
    isList: true,
    setUp: (it) => it.injectAll('Mailer', [fake()]),
    explains: 'by injectAll()',
  },
  args: {
    gives: 'fake',
    options: () => ({ args: [fake()] }),
    explains: 'Mailer: injected (by args)',
  },
  useFactory: {
    gives: 'fake',
    setUp: (it) => it.useFactory('Mailer', fake),
    explains: 'by useFactory()',
  },
  'useFactory, with real()': {
    gives: 'mock',
    setUp: (it) => it.useFactory('Mailer', (_, get) => get()),
    explains: 'by useFactory()',
  },
  'a spy': {
    gives: 'spy',
    options: () => withModule(real),
    setUp: (it) => it.getSpy('Mailer'),
    explains: 'Mailer: real',
  },
  'a binding': { gives: 'real', options: () => withModule(real), explains: 'Mailer: real' },
  'an alias of a mock': {
    gives: 'mock',
    options: () => alias,
    setUp: (it) => it.getMock('Target'),
    explains: 'Target: mock',
  },
  'an alias of a fake': {
    gives: 'fake',
    options: () => alias,
    setUp: (it) => it.inject('Target', fake()),
    explains: 'Target: injected',
  },
  'a constant': {
    gives: 'fake',
    options: () => withModule(({ bind }) => bind('Mailer').toConstantValue(fake())),
    explains: 'a constant',
  },
  'a mock in defaults': {
    gives: 'mock',
    options: () => ({ defaults: (it) => it.getMock('Mailer') }),
    explains: 'in defaults',
  },
  'a fake in defaults': {
    gives: 'fake',
    options: () => ({ defaults: (it) => it.inject('Mailer', fake()) }),
    explains: 'in defaults',
  },
  createContainer: {
    gives: 'real',
    options: () => ({ createContainer: () => containerOf(real) }),
    explains: 'Mailer: real',
  },
  'a mock under createContainer': {
    gives: 'mock',
    options: () => ({ createContainer: () => containerOf(real) }),
    setUp: (it) => it.getMock('Mailer'),
    explains: 'by getMock()',
  },
  globalContainer: {
    gives: 'real',
    options: () => ({ globalContainer: containerOf(real) }),
    explains: 'Mailer: real',
  },
  'a mock under globalContainer': {
    gives: 'mock',
    options: () => ({ globalContainer: new Container() }),
    explains: 'Mailer: mock',
  },
};

describe.each(Object.entries(WAYS))('%s', (_name, { gives, options, setUp, isList, explains }) => {
  function afterOneCall() {
    const Subject = classOf('Subject', [isList ? [multiInject('Mailer')] : 'Mailer']);
    const automocker = new AutoMocker(Subject, options?.());
    setUp?.(automocker);
    const [held] = automocker.classUnderTest.args.flat();
    held.send('hello');
    return { automocker, held };
  }
  const argsIn = (calls) => (isError(calls) ? calls.code : calls.map(({ args }) => args));

  test('calls lists the call, if anything records it', () => {
    const { automocker } = afterOneCall();
    const lists = [automocker.calls(), attempt(() => automocker.calls('Mailer'))].map(argsIn);
    expect(lists).toEqual(gives === 'real' ? [[], 'NOT_A_MOCK'] : [[['hello']], [['hello']]]);
  });

  test.each([
    ['getMock', (it) => it.getMock('Mailer')],
    ['getMockFor', (it) => it.getMockFor(0)],
  ])('%s gives what the class holds, if that is a mock', (_call, ask) => {
    const { automocker, held } = afterOneCall();
    const result = attempt(() => ask(automocker));
    expect([isMock(held), isError(result) ? result.code : result === held]).toEqual(
      gives === 'mock' ? [true, true] : [false, 'NOT_A_MOCK'],
    );
  });

  test('getSpy gives what the class holds, or is refused', () => {
    const { automocker, held } = afterOneCall();
    const result = attempt(() => automocker.getSpy('Mailer'));
    if (isError(result) && gives !== 'real' && gives !== 'spy')
      expect(result.name).toBe('AutoMockerError');
    else expect(result).toBe(held);
  });

  test('verify passes, and explain says where it came from', () => {
    const { automocker } = afterOneCall();
    automocker.verify();
    expect(automocker.explain()).toContain(explains);
  });

  test('reset empties the list, which then goes on', () => {
    const { automocker, held } = afterOneCall();
    automocker.reset();
    expect(automocker.calls()).toEqual([]);
    held.send('again');
    expect(argsIn(automocker.calls())).toEqual(gives === 'real' ? [] : [['again']]);
  });
});

describe('with args', () => {
  const Subject = classOf('Subject', ['Repo']);

  test('getMock after the build gives a mock that was passed', () => {
    const repo = new AutoMocker().createMock('Repo');
    const automocker = new AutoMocker(Subject, { args: [repo] });
    void automocker.classUnderTest;
    expect(automocker.getMock('Repo')).toBe(repo);
  });

  test('verify says why a mock from before the build went unused', () => {
    const automocker = new AutoMocker(Subject, { args: [{}] });
    automocker.getMock('Repo');
    void automocker.classUnderTest;
    expect(() => automocker.verify()).toThrow('The option args gives');
  });
});
