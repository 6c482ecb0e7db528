import { inject, multiInject, named, optional } from 'inversify';
import { assertWired } from 'inversify-automocker';
import { asyncModuleOf, autobindingContainer, classOf, containerOf } from '../support';
import { expectError, MAJOR, moduleOf, runner, thrownBy, tick } from '../support';
import { whenInjectedInto, whenNamed } from '../support';
import { expectPristinePrototype } from '../support/application';
import { attempt, isError } from '../support/scenario';
import { MAILER, OrderService, PriceList, REPO, SqlRepo } from '../support/shop';

const orders = moduleOf(({ bind }) => {
  bind(PriceList).toSelf();
  bind(OrderService).toSelf();
});

test('lists every missing binding in one error, with whole paths', () => {
  const { message } = expectError(() => assertWired({ modules: [orders] }), 'MISSING_BINDINGS');
  expect(message.split('\n').filter((line) => line.startsWith('  '))).toEqual([
    '  OrderService → PriceList → Repo',
    '  OrderService → Repo',
    '  OrderService → Mailer',
  ]);
});

test('passes when modules and parent supply everything, and constructs nothing', () => {
  const ran = runner.fn();
  const parent = containerOf(({ bind }) => {
    bind(REPO).to(SqlRepo).onActivation(ran);
    bind(MAILER).toDynamicValue(ran);
    bind('Extra').to(classOf('Extra', [[inject('Absent'), optional()]]));
  });
  assertWired({ modules: [orders], parent });
  expect(ran).not.toHaveBeenCalled();
});

test('an unbound @injectable class is missing, unless the parent autobinds', () => {
  const load = ({ bind }) => bind('Top').to(classOf('Top', [SqlRepo]));
  expectError(
    () => assertWired({ parent: containerOf(load) }),
    'MISSING_BINDINGS',
    'Top → SqlRepo',
  );
  const parent = containerOf(load, autobindingContainer());
  assertWired({ parent });
  expect(parent.isCurrentBound(SqlRepo)).toBe(false);
});

test('an unmatched name and a dangling alias are missing', () => {
  const module = moduleOf(({ bind }) => {
    whenNamed(bind(REPO).to(classOf('Main', ['Db'])), 'main');
    bind('Top').to(classOf('Top', [[inject(REPO), named('archive')]]));
    bind('Alias').toService('Gone');
  });
  const paths = ['Top → Repo[archive]', 'Alias → Gone', 'Repo (Main) → Db'];
  expectError(() => assertWired({ modules: [module] }), 'MISSING_BINDINGS', ...paths);
});

test('a binding that is constrained to its consumer counts', () => {
  const module = moduleOf(({ bind }) => {
    bind(PriceList).toSelf();
    whenInjectedInto(bind(REPO).to(SqlRepo), PriceList);
  });
  expect(() => assertWired({ modules: [module] })).not.toThrow();
});

test('a cycle is reported', () => {
  const module = moduleOf(({ bind }) => bind('A').to(classOf('A', ['A'])));
  expectError(() => assertWired({ modules: [module] }), 'CIRCULAR_DEPENDENCY', 'A → A');
});

test('it refuses to check nothing, or half-loaded wiring', () => {
  expectError(() => assertWired({}), 'INVALID_OPTION', 'nothing to check');
  const modules = [asyncModuleOf(async () => undefined)];
  expectError(() => assertWired({ modules }), 'ASYNC_REQUIRED', '{ parent: container }');
});

test("under an autobinding parent, a class's own binding counts, and not the class", () => {
  const parentWith = (load) =>
    containerOf((helpers) => {
      helpers.bind('Top').to(classOf('Top', [PriceList]));
      load(helpers);
    }, autobindingContainer());
  const autobound = parentWith(() => undefined);
  const path = 'Top → PriceList → Repo';
  expectError(() => assertWired({ parent: autobound }), 'MISSING_BINDINGS', path);
  const constant = parentWith(({ bind }) => bind(PriceList).toConstantValue({}));
  expect(() => assertWired({ parent: constant })).not.toThrow();
  const other = parentWith(({ bind }) => bind(PriceList).to(classOf('Sale', ['Rates'])));
  expectError(() => assertWired({ parent: other }), 'MISSING_BINDINGS', 'PriceList (Sale) → Rates');
});

describe('a binding that is constrained to an ancestor', () => {
  const under = (ancestor) =>
    moduleOf(({ bind }) => {
      bind('Middle').to(classOf('Middle', ['Leaf']));
      bind('Top').to(classOf('Top', ['Middle']));
      bind('Leaf').toConstantValue(1).whenAnyAncestorIs(ancestor);
    });

  test('counts below that ancestor, and is missing elsewhere', () => {
    expect(() => assertWired({ modules: [under('Top')] })).not.toThrow();
    const check = () => assertWired({ modules: [under('Other')] });
    expectError(check, 'MISSING_BINDINGS', 'this path', 'Top → Middle → Leaf');
  });

  test('is not missed by a class that is itself bound only for a consumer that is absent', () => {
    const module = moduleOf(({ bind }) => {
      whenInjectedInto(bind('Middle').to(classOf('Middle', ['Leaf'])), 'Plugin');
      bind('Leaf').toConstantValue(1).whenAnyAncestorIs('Plugin');
    });
    expect(() => assertWired({ modules: [module] })).not.toThrow();
  });
});

test('a list without bindings is missing only where Inversify refuses it', () => {
  const module = moduleOf(({ bind }) => bind('Top').to(classOf('Top', [[multiInject('Plugin')]])));
  const check = () => assertWired({ modules: [module] });
  if (MAJOR === 6) expectError(check, 'MISSING_BINDINGS', 'Top → Plugin');
  else expect(check).not.toThrow();
});

test('wire hears the truth from isBound, and its own error passes through', () => {
  const failure = new Error('no licence');
  const answers = [];
  const wire = (container) => {
    container.bind('Db').toConstantValue(1);
    answers.push(container.isBound('Db'), container.isBound('Other'), container.get('Db'));
    throw failure;
  };
  expect(thrownBy(() => assertWired({ wire }))).toBe(failure);
  expect(answers).toEqual([true, false, 1]);
});

test('it names itself when an option is wrong', () => {
  const ignore = [REPO, undefined];
  expectError(() => assertWired({ modules: [orders], ignore }), 'INVALID_OPTION', 'assertWired');
  expectError(() => assertWired(orders), 'INVALID_OPTION', 'assertWired');
});

describe('with roots', () => {
  const check =
    (load, roots, options = {}) =>
    () =>
      assertWired({ modules: [moduleOf(load)], roots, ...options });

  test('each root has to be bound, and what no root leads to is not checked', () => {
    const load = ({ bind }) => (bind('Top').toConstantValue(1), bind(PriceList).toSelf());
    expect(check(load, ['Top'])).not.toThrow();
    expectError(
      check(load, ['Top', 'Server', PriceList]),
      'MISSING_BINDINGS',
      '  Server',
      'PriceList → Repo',
    );
  });

  test('a root may be a list, or bound under names, and each of those is followed', () => {
    const load =
      (need) =>
      ({ bind }) => {
        bind('Rule').toConstantValue(1);
        bind('Rule').to(classOf('Second', need));
        whenNamed(bind('Db').to(classOf('Main', need)), 'main');
      };
    expect(check(load([]), ['Rule', 'Db'])).not.toThrow();
    expectError(
      check(load(['Gone']), ['Rule', 'Db']),
      'MISSING_BINDINGS',
      'Rule (Second) → Gone',
      'Db (Main) → Gone',
    );
  });

  test('a root that is switched off, or bound only for a consumer, is missing', () => {
    const load = ({ bind }) => {
      bind('Off')
        .toConstantValue(1)
        .when(() => false);
      whenInjectedInto(bind('Inner').toConstantValue(1), 'Other');
    };
    expectError(check(load, ['Off', 'Inner']), 'MISSING_BINDINGS', '2 paths');
  });

  test('an autobound root is followed, and leaves no binding behind', () => {
    const parent = autobindingContainer();
    const missing = 'OrderService → PriceList → Repo';
    expectError(() => assertWired({ parent, roots: [OrderService] }), 'MISSING_BINDINGS', missing);
    const load = ({ bind }) => [REPO, MAILER].forEach((id) => bind(id).toConstantValue({}));
    expect(check(load, [OrderService], { parent })).not.toThrow();
    const createContainer = () => containerOf(load, autobindingContainer());
    assertWired({ createContainer, roots: [OrderService] });
    expect([OrderService, PriceList].some((id) => parent.isCurrentBound(id))).toBe(false);
  });

  test('an empty list is refused, for it would check nothing', () => {
    expectError(
      check(() => undefined, []),
      'INVALID_OPTION',
      'roots',
    );
  });
});

test('a feature that is switched off as a whole is not reported, and half of one is', () => {
  const check = (isClassOn, isDependencyOn) => () =>
    assertWired({
      modules: [
        moduleOf(({ bind }) => {
          bind('Beta')
            .to(classOf('Beta', ['BetaDb']))
            .when(() => isClassOn);
          bind('BetaDb')
            .toConstantValue(1)
            .when(() => isDependencyOn);
        }),
      ],
    });
  expect(check(false, false)).not.toThrow();
  expect(check(true, true)).not.toThrow();
  expectError(check(true, false), 'MISSING_BINDINGS', 'Beta → BetaDb');
});

test('createContainer is checked with what it builds at once, and has to be synchronous', async () => {
  const eager = () => containerOf(({ bind }) => bind(PriceList).toSelf()).get(PriceList);
  expectError(
    () => assertWired({ createContainer: eager }),
    'MISSING_BINDINGS',
    'PriceList → Repo',
  );
  const createContainer = async () => (await tick(), containerOf(() => undefined));
  expectError(
    () => assertWired({ createContainer }),
    'ASYNC_REQUIRED',
    'parent: await createApp()',
  );
  expectPristinePrototype();
  await tick();
});

test('a class without decorators is autobound exactly where Inversify does that', () => {
  class Plain {}
  const createContainer = () =>
    containerOf(({ bind }) => bind('Top').to(classOf('Top', [Plain])), autobindingContainer());
  const fails = (action) => isError(attempt(action));
  expect(fails(() => assertWired({ createContainer, roots: ['Top'] }))).toBe(
    fails(() => createContainer().get('Top')),
  );
});
