import * as v8 from 'inversify';
import * as v6 from 'inversify-6';
import { expectError } from '../support';

/** The package as it loads when `inversify` is this release. */
function loadOn(inversify) {
  let loaded;
  jest.isolateModules(() => {
    jest.doMock('inversify', () => inversify);
    loaded = jest.requireActual('inversify-automocker');
  });
  jest.dontMock('inversify');
  return loaded;
}

function decoratedBy({ inject, injectable }) {
  class Legacy {
    constructor(readonly repo) {}
  }
  inject('Repo')(Legacy, undefined, 0);
  injectable()(Legacy);
  return Legacy;
}

test.each([
  ['inversify-5', '6.0.1'],
  ['inversify-7.5', '7.6.0'],
])('%s is refused, with the smallest upgrade', (release, upgrade) => {
  const { AutoMocker } = loadOn(jest.requireActual(release));
  expectError(
    () => new AutoMocker(),
    'INVERSIFY_MISMATCH',
    'not supported',
    'npm ls inversify',
    `inversify@^${upgrade}`,
  );
});

test('an Inversify 6 that lacks a patched method is refused', () => {
  let edited;
  jest.isolateModules(() => (edited = jest.requireActual('inversify-6')));
  delete edited.Container.prototype._removeServiceFromDictionary;
  const { AutoMocker } = loadOn(edited);
  expectError(() => new AutoMocker(), 'INVERSIFY_MISMATCH', '_removeServiceFromDictionary');
});

test('an Inversify 8 that does not tell children of new bindings is refused', () => {
  let edited;
  jest.isolateModules(() => {
    edited = jest.requireActual('inversify');
    const { PlanResultCacheService } = jest.requireActual('@inversifyjs/core');
    delete PlanResultCacheService.prototype.invalidateServiceBinding;
  });
  const { AutoMocker } = loadOn(edited);
  expectError(() => new AutoMocker(), 'INVERSIFY_MISMATCH', 'invalidateServiceBinding');
});

describe.each([
  ['8 meets 6', v8, v6],
  ['6 meets 8', v6, v8],
])('%s', (_title, ours, theirs) => {
  const { AutoMocker } = loadOn(ours);
  const expectMismatch = (action, text) =>
    expectError(action, 'INVERSIFY_MISMATCH', text, 'npm ls inversify');

  test('in a class, wherever it stands', () => {
    const Legacy = decoratedBy(theirs);
    expectMismatch(() => new AutoMocker(Legacy).classUnderTest, 'Legacy was decorated');
    expectMismatch(() => new AutoMocker().get(Legacy), 'Legacy was decorated');
    expectMismatch(() => new AutoMocker().create(Legacy), 'Legacy was decorated');
    expectMismatch(() => new AutoMocker().useReal('Id', Legacy).get('Id'), 'Legacy was decorated');
  });

  test('in a module or a parent', () => {
    const modules = [new theirs.ContainerModule(() => undefined)];
    expectMismatch(() => new AutoMocker({ modules }), 'A container module');
    expectMismatch(() => new AutoMocker({ parent: new theirs.Container() }), 'The parent');
  });
});
