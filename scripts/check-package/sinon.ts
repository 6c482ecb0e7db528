// Copied into the Mocha and node:test projects, to be run and type-checked there.
import assert from 'node:assert/strict';
import { Container, inject, injectable } from 'inversify';
import { assertWired, setupAutoMocker } from 'inversify-automocker/sinon';

interface Cache {
  get(key: string): number;
}

@injectable()
class Counter {
  constructor(@inject('Cache') readonly cache: Cache) {}
}

describe('the installed package', () => {
  const automocker = setupAutoMocker(Counter, { hooks: { beforeEach, afterEach }, verify: true });

  it('builds on typed stubs', () => {
    const { get } = automocker.getMock<Cache>('Cache');
    get.withArgs('visits').returns(1);
    // @ts-expect-error -- the cache holds numbers
    get.withArgs('name').returns('Ada');
    const { cache } = automocker.classUnderTest;
    assert.deepEqual([cache.get('visits'), cache.get('name')], [1, 'Ada']);
  });

  it('checks a parent', () => {
    const parent = new Container();
    parent.bind(Counter).toSelf();
    assert.throws(() => assertWired({ parent }), /Counter → Cache/);
  });
});
