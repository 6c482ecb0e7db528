// The adapters rely on internals, which any release of Inversify may move. A hook that is no longer
// called would hand out a real service in silence, so we first build one tiny graph and watch.
import { valueOf, type Binding, type BindingOrValue } from '../model/binding.js';
import { nameOf } from '../model/identifier.js';
import type { Request, Step } from '../model/request.js';
import type { Adapter, ContainerSettings, InversifyModule } from './adapter.js';
import type { LookUpHandler } from './look-up-handler.js';
import { reflect } from './metadata.js';

type CreateAdapter = (settings: ContainerSettings) => Adapter;

/** Answers with the real bindings or else the identifier itself, and writes down each request. */
class Witness implements LookUpHandler {
  currentStep: Step | undefined;
  readonly requests: string[] = [];

  constructor(private readonly adapter: Adapter) {
    adapter.handler = this;
  }

  answer(request: Request): BindingOrValue[] {
    const { id, parent, optional, multiple, name, tags, declaredType } = request;
    const details = [optional && 'optional', multiple && 'list', name, ...tags.values()];
    if (declaredType) details.push(nameOf(declaredType));
    const asker = parent ? nameOf(parent.request.id) : 'test';
    this.requests.push([asker, 'asks for', nameOf(id), ...details.filter(Boolean)].join(' '));
    const bindings = id === 'overridden' ? [] : this.adapter.matching(request);
    if (bindings.length > 0) return bindings;
    return multiple ? [valueOf(1), valueOf(2)] : [valueOf(id)];
  }

  isBound(_id: unknown, _slot: unknown, isReallyBound: boolean): boolean {
    this.requests.push('isBound asks');
    return isReallyBound;
  }

  maxValues(): number {
    return 2;
  }

  isInjected(): boolean {
    return false;
  }

  run<T>(step: Step, code: () => T): T {
    const outer = this.currentStep;
    this.currentStep = step;
    const result = code();
    this.currentStep = outer;
    return result;
  }
}

const EXPECTED_REQUESTS = [
  'test asks for Probe',
  'Probe asks for overridden String',
  'Probe asks for unbound optional list name tag',
  'Probe asks for alias',
  'alias asks for dynamic',
  'dynamic asks for late',
  'isBound asks',
  'test asks for late',
];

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
  inject('alias')(prototype, 'property');
  inversify.postConstruct()(prototype, 'start', {});
  inversify.preDestroy()(prototype, 'stop', {});
  injectable('Singleton')(Probe);
  return Probe;
}

/** Throws, with the first difference, unless Inversify behaves as the adapter assumes. */
export function checkLookUps(create: CreateAdapter): void {
  const adapter = create({});
  const { container, classes } = adapter;
  const { requests } = new Witness(adapter);
  const Probe = probeClass(adapter.inversify);
  container.bind(Probe).toSelf().inSingletonScope();
  container.bind('overridden').toConstantValue('real');
  container.bind('alias').toService('dynamic');
  container.bind('dynamic').toDynamicValue((context) => lookUpIn(context).get('late'));

  const { seen } = adapter.resolve({ id: Probe }) as { seen: unknown[] };
  container.isBound('unbound');
  // Inversify would answer this from the plan that it has just made.
  container.get('late');
  const [binding] = adapter.built;
  expect('whether a class is injectable', classes.isInjectable(Probe), true);
  expect('the undecorated parameters', classes.undecorated(Probe), []);
  expect('the unmanaged parameters', classes.unmanaged(Probe), [2]);
  expect('the @postConstruct method', classes.postConstructs(Probe), ['start']);
  expect(
    "a class's scope",
    'getTagged' in container || classes.scopeOf(Probe) === 'Singleton',
    true,
  );
  expect('the look-ups', requests, EXPECTED_REQUESTS);
  expect('whether a singleton is cached', binding && adapter.isBuilt(binding), true);
  const hasHandlers = binding && 'onActivation' in binding && 'onDeactivation' in binding;
  expect('whether its handlers are on its binding', hasHandlers, true);
  adapter.deactivate(binding as Binding);
  expect('what was injected', seen, ['overridden', [1, 2], 'late', 'stopped']);
}

/** The same for a parent, whose singletons have to be built anew and left alone. */
export function checkParent(create: CreateAdapter, { Container }: InversifyModule): void {
  const parent = new Container();
  let count = 0;
  parent
    .bind('counted')
    .toDynamicValue(() => ++count)
    .inSingletonScope();
  parent.onActivation('counted', (_context, value) => `activated ${String(value)}`);
  const before = parent.get('counted');
  const adapter = create({ parent });
  new Witness(adapter);
  const values = [before, adapter.resolve({ id: 'counted' }), parent.get('counted')];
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
