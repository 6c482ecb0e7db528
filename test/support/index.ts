// Lets one suite run on every Inversify major and on every runner.
import * as inversify from 'inversify';

const { prototype } = inversify.Container;
export const MAJOR = 'createChild' in prototype ? 6 : 'loadSync' in prototype ? 7 : 8;

export const runner = typeof vi === 'undefined' ? jest : vi;

/** A test for a feature that only some versions or runners have. The others report it as skipped. */
export const testIf = (condition, name, body) => (condition ? test : test.skip)(name, body);

export const describeIf = (condition, name, body) =>
  (condition ? describe : describe.skip)(name, body);

function helpers(args) {
  if (MAJOR > 6) {
    const [all] = args;
    return { ...all, rebind: all.rebindSync ?? all.rebind, unbind: all.unbindSync ?? all.unbind };
  }
  const [bind, unbind, isBound, rebind, , onActivation, onDeactivation] = args;
  return { bind, unbind, isBound, rebind, onActivation, onDeactivation };
}

export function moduleOf(load) {
  return new inversify.ContainerModule((...args) => void load(helpers(args)));
}

export function asyncModuleOf(load) {
  const Module = MAJOR === 6 ? inversify.AsyncContainerModule : inversify.ContainerModule;
  return new Module(async (...args) => load(helpers(args)));
}

export function childOf(parent) {
  return MAJOR === 6 ? parent.createChild() : new inversify.Container({ parent });
}

export function containerOf(load, container = new inversify.Container()) {
  (container.loadSync ?? container.load).call(container, moduleOf(load));
  return container;
}

export function autobindingContainer(options = {}) {
  const autobind = MAJOR === 6 ? { autoBindInjectable: true } : { autobind: true };
  return new inversify.Container({ ...autobind, ...options });
}

/** What a dynamic value or factory looks things up in. */
export const from = (context) => context.container ?? context;

export const getNamed = (container, id, name) =>
  MAJOR === 6 ? container.getNamed(id, name) : container.get(id, { name });

export const whenNamed = (binding, name) =>
  MAJOR === 6 ? binding.whenTargetNamed(name) : binding.whenNamed(name);

export const whenTagged = (binding, key, value) =>
  MAJOR === 6 ? binding.whenTargetTagged(key, value) : binding.whenTagged(key, value);

export const whenDefault = (binding) =>
  MAJOR === 6 ? binding.whenTargetIsDefault() : binding.whenDefault();

export const whenInjectedInto = (binding, id) =>
  MAJOR === 6 ? binding.whenInjectedInto(id) : binding.whenParentIs(id);

/** From 7 on, a class has to ask for its base class's injections. */
export const inheritInjections = () =>
  MAJOR === 6
    ? () => undefined
    : inversify.injectFromBase({ extendConstructorArguments: true, extendProperties: true });

/**
 * An `@injectable()` class that keeps its arguments, and passes them to `construct`.
 * A dependency is an identifier or a list of decorators.
 */
export function classOf(name, dependencies = [], construct?) {
  const type = {
    [name]: class {
      constructor(...args) {
        this.args = args;
        construct?.(...args);
      }
    },
  }[name];
  dependencies.forEach((dependency, index) => {
    const decorators = Array.isArray(dependency) ? dependency : [inversify.inject(dependency)];
    for (const decorator of decorators) decorator(type, undefined, index);
  });
  inversify.injectable()(type);
  return type;
}

export const isMock = (value) => typeof value === 'function' && value._isMockFunction === true;

export function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('Expected it to throw.');
}

export function expectError(action, code, ...texts) {
  const error = thrownBy(action);
  expect({ code: error.code, message: error.message }).toEqual({
    code,
    message: expect.any(String),
  });
  for (const text of texts) expect(error.message).toContain(text);
  return error;
}

export const tick = () => new Promise((resolve) => setTimeout(resolve));
