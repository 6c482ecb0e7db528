// What the entry points share. It is bundled once, so that they agree on every class.
import { AutoMockerBase, readArguments } from './automocker.js';
import type { SpyTypes } from './mocks/types.js';
import { setUp, type AroundEach, type FixtureOptions } from './toolkit/fixture.js';

export { AutoMockerBase } from './automocker.js';
export { AutoMockerError } from './errors.js';
export { assertWired } from './toolkit/assert-wired.js';
/** @internal */
export { problem } from './errors.js';
/** @internal */
export * as check from './validation.js';

/** @internal */
export function setUpFixture<A extends AutoMockerBase<unknown, SpyTypes>>(
  aroundEach: AroundEach,
  AutoMocker: { new (...args: never[]): A; prototype: A },
  args: readonly unknown[],
): A {
  const { subject, options } = readArguments('setupAutoMocker', args);
  return setUp<A>(
    aroundEach,
    {
      prototype: AutoMocker.prototype,
      create: (rest) => new AutoMocker(...([subject, rest] as never[])),
      verify: AutoMockerBase.verifyAfterTest,
    },
    options as FixtureOptions<A> | undefined,
  );
}
