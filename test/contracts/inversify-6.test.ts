// What src/inversify/v6 relies on, checked on plain Inversify. A failure here names the change.
import {
  Container,
  inject,
  injectable,
  named,
  optional,
  postConstruct,
  preDestroy,
  tagged,
} from 'inversify';
import { classOf, thrownBy } from '../support';

test('a container is recognised by createChild and getAsync', () => {
  expect(Container.prototype).toMatchObject({
    createChild: expect.any(Function),
    getAsync: expect.any(Function),
  });
});

test('the planner asks the dictionary, and filters its list by constraint', () => {
  const container = new Container();
  container.bind('Id').toConstantValue('value');
  const [binding] = container._bindingDictionary.getMap().get('Id');
  const filter = jest.fn(() => [binding]);
  Object.assign(container._bindingDictionary, {
    hasKey: () => true,
    get: () => Object.assign([binding], { filter }),
  });
  expect(container.get('Other')).toBe('value');
  expect(filter).toHaveBeenCalledTimes(1);
});

test('getAll walks the list without filtering it', () => {
  const container = new Container();
  container.bind('Id').toConstantValue(1).whenTargetNamed('a');
  const list = container._bindingDictionary.getMap().get('Id');
  const [filter, forEach] = [jest.spyOn(list, 'filter'), jest.spyOn(list, 'forEach')];
  expect(container.getAll('Id')).toEqual([1]);
  expect([filter.mock.calls.length, forEach.mock.calls.length]).toEqual([0, 1]);
  expect(list[0].constraint.metaData).toMatchObject({ key: 'named', value: 'a' });
});

/** The request that the constraint of 'Id' sees when `asked` builds `Owner`. */
function requestSeen(Owner, container = new Container(), asked = container) {
  let seen;
  container.bind(Owner).toSelf();
  container
    .bind('Id')
    .toConstantValue(1)
    .when((request) => (seen = request));
  asked.get(Owner);
  return seen;
}

test('a constraint sees the target and the parent request', () => {
  const Owner = classOf('Owner', [[inject('Id'), named('a'), optional()]]);
  const { target, parentRequest } = requestSeen(Owner);
  expect([target.type, target.getNamedTag().value, target.isOptional(), target.isArray()]).toEqual([
    'ConstructorArgument',
    'a',
    true,
    false,
  ]);
  expect(target.isTagged()).toBe(false);
  expect(parentRequest.bindings[0].implementationType).toBe(Owner);
  expect(parentRequest.childRequests).toHaveLength(1);
});

test('a constraint sees the tags, the property, and the container that was asked', () => {
  @injectable()
  class Owner {
    @inject('Id') @tagged('size', 1) property;
  }
  const container = new Container();
  const child = container.createChild();
  const seen = requestSeen(Owner, container, child);
  expect(seen.target.getCustomTags()).toMatchObject([{ key: 'size', value: 1 }]);
  expect([seen.target.type, seen.target.identifier]).toEqual(['ClassProperty', 'property']);
  expect(seen.parentContext.container).toBe(child);
});

test("a container's activation handlers come from _activations", () => {
  const container = new Container();
  container.bind('Id').toDynamicValue(() => 1);
  Object.assign(container._activations, {
    hasKey: () => true,
    get: () => [(_context, value) => value + 1],
  });
  expect(container.get('Id')).toBe(2);
});

test('a singleton is cached on its binding, and _get returns its promise as it is', async () => {
  const container = new Container();
  container
    .bind('Id')
    .toDynamicValue(async () => 1)
    .inSingletonScope();
  const [binding] = container._bindingDictionary.getMap().get('Id');
  expect(binding).toMatchObject({ type: 'DynamicValue', scope: 'Singleton', activated: false });
  const result = container._get({ serviceIdentifier: 'Id', isMultiInject: false });
  expect(binding.cache).toBe(result);
  await result;
  expect(binding).toMatchObject({ cache: 1, activated: true });
});

test('restore puts another dictionary in', () => {
  const container = new Container();
  const before = container._bindingDictionary;
  container.snapshot();
  container.restore();
  expect(container._bindingDictionary).not.toBe(before);
});

test('unbind goes through _deactivate and _removeServiceFromDictionary', () => {
  const container = new Container();
  const handler = () => undefined;
  container.bind('Id').toConstantValue('value');
  container.onDeactivation('Id', handler);
  container.get('Id');
  expect(container._deactivations.getMap().get('Id')).toEqual([handler]);
  const deactivate = jest.spyOn(container, '_deactivate');
  const remove = jest.spyOn(container, '_removeServiceFromDictionary');
  container.unbind('Id');
  expect(deactivate).toHaveBeenCalledWith(expect.objectContaining({ cache: 'value' }), 'value');
  expect(remove).toHaveBeenCalledWith('Id');
});

test('an alias is a dynamic value that gets its target from the context', () => {
  const container = new Container();
  container.bind('Alias').toService('Target');
  const [{ dynamicValue }] = container._bindingDictionary.getMap().get('Alias');
  expect(dynamicValue({ container: { get: (id) => id } })).toBe('Target');
});

test('decorators record under these keys', () => {
  @injectable()
  class Decorated {
    @inject('Property') property;
    constructor(@inject('Parameter') readonly parameter: string) {}
    @postConstruct() start() {}
    @preDestroy() stop() {}
  }
  const read = (key) => Reflect.getOwnMetadata(key, Decorated);
  expect(read('inversify:paramtypes')).toEqual([String]);
  expect(read('inversify:tagged')).toMatchObject({ 0: [{ key: 'inject', value: 'Parameter' }] });
  expect(read('inversify:tagged_props')).toHaveProperty('property');
  expect([read('post_construct').value, read('pre_destroy').value]).toEqual(['start', 'stop']);
});

test('its refusals begin with these words', () => {
  const container = new Container();
  @injectable()
  class Failing {
    @postConstruct() start() {
      throw new Error('cause');
    }
  }
  container.bind(Failing).toSelf();
  const messageFor = (id) => thrownBy(() => container.get(id)).message;
  expect(messageFor('Unbound')).toMatch(/^No matching bindings found/);
  expect(messageFor(Failing)).toMatch(/^@postConstruct error in class.*cause$/);
});

test.each(['unbindAll', 'unbindAllAsync'])('%s puts another dictionary in', async (method) => {
  const container = new Container();
  const before = container._bindingDictionary;
  await container[method]();
  expect(container._bindingDictionary).not.toBe(before);
});

test("the planner's filter returns what the constraint returns", () => {
  const container = new Container();
  container.bind('Id').toConstantValue('value');
  const bindings = container._bindingDictionary.get('Id');
  let result;
  bindings.filter = (accepts) => {
    result = accepts({ serviceIdentifier: 'Id', constraint: () => 'marker' });
    return [...bindings];
  };
  container.get('Id');
  expect(result).toBe('marker');
});
