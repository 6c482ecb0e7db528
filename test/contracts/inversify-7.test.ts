// What src/inversify/v7 relies on, checked on plain Inversify. A failure here names the change.
import { Container, inject, injectable, multiInject, optional, postConstruct } from 'inversify';
import { tagged, unmanaged } from 'inversify';
import { classOf, testIf, thrownBy } from '../support';
import { IS_7_6 } from '../support/releases';

const METADATA = '@inversifyjs/core/classMetadataReflectKey';

function servicesOf(container) {
  let services;
  container.register(function (_container, context) {
    services = context;
    return { [Symbol.for('@inversifyjs/plugin/isPlugin')]: true, load: () => undefined };
  });
  return services;
}

let container, services;
beforeEach(() => {
  container = new Container();
  services = servicesOf(container);
});

test('a plugin is shown these services', () => {
  const methods = {
    bindingService:
      'get getChained getNonParentBindings getBoundServices set clone removeById removeAllByModuleId removeAllByServiceId',
    activationService: 'get add clone',
    deactivationService: 'get add',
    planResultCacheService: 'get clearCache',
  };
  for (const [service, names] of Object.entries(methods)) {
    expect(names.split(' ').filter((name) => !services[service][name])).toEqual([]);
  }
});

test('the services follow restore, which takes a clone', () => {
  const clone = jest.spyOn(services.bindingService, 'clone');
  container.snapshot();
  container.restore();
  expect(services.bindingService).toBe(clone.mock.results[0].value);
});

test('the planner reads through getNonParentBindings, and a child through get', () => {
  container.bind('Id').toConstantValue('value');
  const bindings = [...services.bindingService.get('Id')];
  services.bindingService.getNonParentBindings = () => bindings;
  const get = jest.spyOn(services.bindingService, 'get');
  expect(container.get('Other')).toBe('value');
  get.mockClear();
  expect(new Container({ parent: container }).get('Another')).toBe('value');
  expect(get).toHaveBeenCalledWith('Another');
});

test('each read asks the plan cache first, and says what it wants', () => {
  const plans = services.planResultCacheService;
  plans.getByServiceIdentifier = () => undefined;
  const get = jest.spyOn(plans, 'get');
  container.get('Id', { optional: true });
  container.getAll('Id');
  expect(get.mock.calls.flat()).toMatchObject([
    { serviceIdentifier: 'Id', isMultiple: false, optional: true },
    { serviceIdentifier: 'Id', isMultiple: true },
  ]);
});

test("a child hands its plan cache to its parent's, which clears it with its own", () => {
  const subscribe = jest.spyOn(services.planResultCacheService, 'subscribe');
  const plans = servicesOf(new Container({ parent: container })).planResultCacheService;
  expect(subscribe.mock.calls[0][0]).toBe(plans);
  const clear = jest.spyOn(plans, 'clearCache');
  services.planResultCacheService.clearCache();
  expect(clear).toHaveBeenCalledTimes(1);
});

testIf(!IS_7_6, 'the plan cache hears of each new binding', () => {
  const Plain = classOf('Plain');
  const invalidate = jest.spyOn(services.planResultCacheService, 'invalidateServiceBinding');
  container.bind('Id').to(Plain);
  expect(invalidate.mock.calls.flat()).toMatchObject([
    { binding: { serviceIdentifier: 'Id', implementationType: Plain } },
  ]);
});

test("a child finds its parent's binding by its id, and a stranger does not", () => {
  container.bind('Id').toConstantValue('value');
  const [binding] = services.bindingService.get('Id');
  const find = (options) => servicesOf(new Container(options)).bindingService.getById(binding.id);
  expect([...find({ parent: container })]).toEqual([binding]);
  expect(find()).toBeUndefined();
});

test("the planner's constraints carry the site's own tag map, and isBound's are a plain object", () => {
  const Owner = classOf('Owner', [[inject('Id'), tagged('size', 1)]]);
  const seen = [];
  container.bind(Owner).toSelf();
  container
    .bind('Id')
    .toConstantValue(1)
    .when((constraints) => seen.push(constraints));
  container.get(Owner);
  container.isBound('Id');
  expect(seen[0].tags).toBe(Reflect.getOwnMetadata(METADATA, Owner).constructorArguments[0].tags);
  expect(seen[0].getAncestor().serviceIdentifier).toBe(Owner);
  expect(seen.map((each) => Object.hasOwn(each, 'getAncestor'))).toEqual([false, true]);
});

test('a singleton is cached on its binding, and an alias names its target', () => {
  const Plain = classOf('Plain');
  container.bind(Plain).toSelf().inSingletonScope();
  container.bind('Alias').toService(Plain);
  const [[binding], [alias]] = [Plain, 'Alias'].map((id) => services.bindingService.get(id));
  expect(binding).toMatchObject({ type: 'Instance', implementationType: Plain });
  expect(binding.cache.isRight).toBe(false);
  const value = container.get('Alias');
  expect(binding.cache).toEqual({ isRight: true, value });
  expect(alias.targetServiceIdentifier).toBe(Plain);
});

test('decorators record under these keys', () => {
  @injectable('Request')
  class Decorated {
    @inject('Property') @optional() property;
    constructor(
      @multiInject('List') readonly list,
      @unmanaged() readonly free,
    ) {}
    @postConstruct() start() {}
  }
  const { constructorArguments, properties, scope, lifecycle } = Reflect.getOwnMetadata(
    METADATA,
    Decorated,
  );
  expect(constructorArguments).toMatchObject([{ kind: 0 }, { kind: 2 }]);
  expect(properties.get('property')).toMatchObject({ kind: 1, optional: true });
  expect(scope).toBe('Request');
  expect([...(lifecycle.postConstructMethodNames ?? [lifecycle.postConstructMethodName])]).toEqual([
    'start',
  ]);
  expect(Reflect.getOwnMetadataKeys(Decorated)).toContain(
    '@inversifyjs/core/classIsInjectableFlagReflectKey',
  );
});

test('its refusals begin with these words', () => {
  const cause = new Error('cause');
  @injectable()
  class Failing {
    @postConstruct() start() {
      throw cause;
    }
  }
  container.bind(Failing).toSelf();
  container.bind('Async').toDynamicValue(async () => 1);
  const errorFor = (id) => thrownBy(() => container.get(id));
  expect(errorFor('Unbound').message).toMatch(/^No bindings found/);
  expect(errorFor('Async').message).toMatch(/^Unexpected asynchronous service/);
  expect(errorFor(Failing).message).toMatch(/^Unexpected error .* @postConstruct/);
  expect(errorFor(Failing).cause).toBe(cause);
  const bindUndecorated = () => container.bind('Id').to(classOf('Undecorated', [[], 'Id']));
  expect(thrownBy(bindUndecorated).message).toMatch(/^Found unexpected missing metadata/);
});
