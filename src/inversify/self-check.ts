// The adapters rely on internals, which any release of Inversify may move. A patch that is no longer
// called would hand out a real service in silence, so we first build a tiny graph and watch.
// Each check throws at the first difference. They are apart because a test file pays for compiling
// all the code of Inversify that it runs, and many files never bind anything.
import type { Container } from 'inversify';
import type { Binding } from '../model/binding.js';
import type { Adapter, ContainerSettings, InversifyModule } from './adapter.js';
import { reflect } from './metadata.js';
import { majorOf } from './version.js';
import { Witness } from './witness.js';

type CreateAdapter = (settings: ContainerSettings) => Adapter;

function probeClass(inversify: InversifyModule): new (...args: unknown[]) => object {
  const { inject, injectable, multiInject, named, optional, tagged, unmanaged } = inversify;
  class Probe {
    readonly seen: unknown[];
    property: unknown;
    constructor(...args: unknown[]) {
      this.seen = args.slice(0, 2);
    }
    start(): void {
      this.seen.push(this.property);
    }
    stop(): void {
      this.seen.push('stopped');
    }
  }
  const { prototype } = Probe;
  reflect.defineMetadata('design:paramtypes', [String], Probe);
  inject('overridden')(Probe, undefined, 0);
  const list = multiInject('unbound', { chained: true });
  for (const decorate of [list, optional(), named('name'), tagged('key', 'tag')])
    decorate(Probe, undefined, 1);
  unmanaged()(Probe, undefined, 2);
  inject('property')(prototype, 'property');
  inversify.postConstruct()(prototype, 'start', {});
  inversify.preDestroy()(prototype, 'stop', {});
  injectable('Singleton')(Probe);
  return Probe;
}

const PROBE_REQUESTS = [
  'test asks for Probe',
  'Probe asks for overridden String',
  'Probe asks for unbound optional list name tag',
  'Probe asks for property',
];

/** What every automocker relies on: reading a class's decorators, and building it. */
export function checkClasses(create: CreateAdapter): void {
  const adapter = create({});
  const { container, classes } = adapter;
  expect('the methods that are missing', adapter.missingMethods(), []);
  const Probe = probeClass(adapter.inversify);
  const binding = adapter.classBinding(Probe, 'Singleton');
  const { requests } = new Witness(adapter, binding);

  const { seen } = adapter.resolve({ id: Probe }) as { seen: unknown[] };
  expect('the look-ups', requests.splice(0), PROBE_REQUESTS);
  expect('what was injected', seen, ['overridden', [1, 2], 'property']);
  expect('whether a singleton is cached', adapter.isBuilt(binding), true);
  expect('whether a class is injectable', classes.isInjectable(Probe), true);
  expect('the undecorated parameters', classes.undecorated(Probe), []);
  expect('the unmanaged parameters', classes.unmanaged(Probe), [2]);
  expect('the @postConstruct method', classes.postConstructs(Probe), ['start']);
  expect('the @preDestroy method', classes.preDestroys(Probe), ['stop']);
  if (majorOf(container) === 6) return;

  expect("a class's scope", classes.scopeOf(Probe), 'Singleton');
  // Inversify would answer this from the plan that it has just made.
  adapter.resolve({ id: Probe });
  expect('a second look-up', requests, ['test asks for Probe']);
}

/** What a container with real bindings relies on, and their deactivation. */
export function checkBindings(create: CreateAdapter): void {
  const adapter = create({});
  const container = adapter.exposeContainer();
  const { requests } = new Witness(adapter);
  const Probe = probeClass(adapter.inversify);
  container.bind(Probe).toSelf().inSingletonScope();
  container.bind('overridden').toConstantValue('real');
  container.bind('property').toService('dynamic');
  container.bind('dynamic').toDynamicValue((context) => lookUpIn(context).get('late'));

  const { seen } = adapter.resolve({ id: Probe }) as { seen: unknown[] };
  container.isBound('unbound');
  container.get('late');
  const [binding] = adapter.built;
  expect('the look-ups', requests, [
    ...PROBE_REQUESTS,
    'property asks for dynamic',
    'dynamic asks for late',
    'isBound asks',
    'test asks for late',
  ]);
  expect('whether a singleton is cached', binding && adapter.isBuilt(binding), true);
  const hasHandlers = binding && 'onActivation' in binding && 'onDeactivation' in binding;
  expect('whether its handlers are on its binding', hasHandlers, true);
  adapter.deactivate(binding as Binding);
  expect('what was injected', seen, ['overridden', [1, 2], 'late', 'stopped']);
}

/** What a parent relies on: its singletons have to be built anew, and left alone. */
export function checkParent(create: CreateAdapter, inversify: InversifyModule): void {
  checkSingletonOf(inversify, (parent) => {
    const adapter = create({ parent });
    new Witness(adapter);
    return adapter.resolve({ id: 'counted' });
  });
}

/** What an adopted container relies on: the same, and look-ups made on it have to reach us. */
export function checkAdoption(create: CreateAdapter, inversify: InversifyModule): void {
  checkSingletonOf(inversify, (container) => {
    const adapter = create({});
    new Witness(adapter);
    adapter.adopt(container);
    const value = container.get('counted');
    adapter.release();
    return value;
  });
}

function checkSingletonOf(
  { Container }: InversifyModule,
  getAnew: (parent: Container) => unknown,
): void {
  const parent = new Container();
  let count = 0;
  parent
    .bind('counted')
    .toDynamicValue(() => ++count)
    .inSingletonScope();
  parent.onActivation('counted', (_context, value) => `activated ${String(value)}`);
  const values = [parent.get('counted'), getAnew(parent), parent.get('counted')];
  expect("the parent's singleton", values, ['activated 1', 'activated 2', 'activated 1']);
}

/** Inversify 6 passes a context that holds the container. Later ones pass something to ask. */
function lookUpIn<Context extends object>(context: Context): Context {
  return 'container' in context ? (context.container as Context) : context;
}

function expect(what: string, actual: unknown, expected: unknown): void {
  const [found, wanted] = [JSON.stringify(actual), JSON.stringify(expected)];
  if (found !== wanted) throw new Error(`For ${what}, we expected ${wanted} and found ${found}.`);
}
