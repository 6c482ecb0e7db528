// Copies of the latest Inversify, each refactored in a way that its own users would not notice.
import { execFileSync } from 'node:child_process';
import { packages } from '../../package-lock.json';
import { expectError } from '../support';

const INSTALLED = packages['node_modules/inversify'].version.replace(/\.\d+$/, '');

const source = execFileSync(
  require.resolve('esbuild/bin/esbuild'),
  ['--bundle', '--format=cjs', '--platform=node', '--external:reflect-metadata*'],
  { input: "export * from 'inversify'", encoding: 'utf8', maxBuffer: 1e8 },
);

function loadEdited(...replacements) {
  let text = source;
  for (const [before, after] of replacements) {
    expect(text).toContain(before);
    text = text.replaceAll(before, after);
  }
  const module = { exports: {} };
  new Function('module', 'require', text)(module, require);
  let automocker;
  jest.isolateModules(() => {
    jest.doMock('inversify', () => module.exports);
    automocker = jest.requireActual('inversify-automocker');
  });
  jest.dontMock('inversify');
  return { inversify: module.exports, ...automocker };
}

function expectToWorkAlone({ Container, inject, injectable }) {
  class Service {
    constructor(readonly repo) {}
  }
  inject('Repo')(Service, undefined, 0);
  injectable()(Service);
  const container = new Container();
  container.bind('Repo').toConstantValue(1);
  container.bind(Service).toSelf();
  expect(container.get(Service).repo).toBe(1);
}

const OWN_BINDINGS = 'this.getNonParentBindings(serviceIdentifier)';
const INLINED = 'this.#bindingMaps.get(BindingRelationKind.serviceId, serviceIdentifier)';
const READ_CLASS = 'const classMetadata = params.operations.getClassMetadata(';
const IS_SATISFIED = 'binding.isSatisfiedBy(bindingConstraints)';

test.each([
  ['a patched method is inlined', `${OWN_BINDINGS} ??`, `${INLINED} ??`],
  [
    'it is inlined in chained look-ups',
    `currentBindings = ${OWN_BINDINGS}`,
    `currentBindings = ${INLINED}`,
  ],
  ['a patched method is renamed', 'removeAllByServiceId', 'removeService'],
  ['the key of the injectable flag is renamed', 'classIsInjectableFlagReflectKey"', 'flag"'],
  ['the key of class metadata is renamed', 'core/classMetadataReflectKey"', 'core/class"'],
  ["a binding's class is read twice", READ_CLASS, `binding.implementationType; ${READ_CLASS}`],
  ['a constraint is asked twice', `${IS_SATISFIED});`, `${IS_SATISFIED} && ${IS_SATISFIED});`],
  ['tags are copied', 'tags: options.tags', 'tags: new Map(options.tags)'],
  ['the cache is reshaped', 'isRight', 'isCached'],
  ['plans are read through another method', 'getByServiceIdentifier', 'getPlain'],
  ['a kind of binding is renamed', 'Instance: "Instance"', 'Instance: "Class"'],
  ['@preDestroy methods are kept elsewhere', 'preDestroyMethodNames', 'preDestroys'],
])('it is refused if %s', (_title, before, after) => {
  const { inversify, AutoMocker, assertWired } = loadEdited([before, after]);
  expectToWorkAlone(inversify);
  for (const use of [() => new AutoMocker(), () => assertWired({ wire() {} })]) {
    expectError(use, 'INVERSIFY_MISMATCH', `Inversify ${INSTALLED}, the last release`);
  }
});

describe.each([
  ['an alias keeps its target elsewhere', 'targetServiceIdentifier', 'aliasTarget'],
  ['a dynamic value is renamed', 'DynamicValue: "DynamicValue"', 'DynamicValue: "Computed"'],
  ['deactivation handlers are kept elsewhere', 'onDeactivation: void 0', 'onRelease: void 0'],
])('where %s', (_title, before, after) => {
  const { inversify, AutoMocker, assertWired } = loadEdited([before, after]);
  const module = new inversify.ContainerModule(() => undefined);

  test('an automocker without bindings works', () => {
    expectToWorkAlone(inversify);
    const automocker = new AutoMocker();
    expect(automocker.get('Repo')).toBe(automocker.getMock('Repo'));
  });

  test.each([
    ['modules', () => new AutoMocker({ modules: [module] })],
    ['load', () => new AutoMocker().load(module)],
    ['wire', () => new AutoMocker({ wire() {} }).get('Repo')],
    ['a parent', () => new AutoMocker({ parent: new inversify.Container() })],
    ['the container', () => new AutoMocker().container],
    ['assertWired', () => assertWired({ modules: [module] })],
  ])('it is refused before %s can bring a binding', (_way, use) => {
    expectError(use, 'INVERSIFY_MISMATCH', `Inversify ${INSTALLED}, the last release`);
  });

  test('it is refused before a @preDestroy could be missed', async () => {
    class Pool {
      close() {}
    }
    inversify.preDestroy()(Pool.prototype, 'close', {});
    inversify.injectable()(Pool);
    const automocker = new AutoMocker(Pool);
    expect(automocker.classUnderTest).toBeInstanceOf(Pool);
    await expect(automocker.dispose()).rejects.toMatchObject({ code: 'INVERSIFY_MISMATCH' });
  });
});

test('a member that bindings gain is passed on', () => {
  const { AutoMocker } = loadEdited(
    ['binding.factory', 'binding.build'],
    ['factory: builder', 'build: builder'],
  );
  const wire = (container) => container.bind('Factory').toFactory(() => () => 'made');
  expect(new AutoMocker({ wire }).get('Factory')()).toBe('made');
});
