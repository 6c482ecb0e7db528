// An argument that a function does not take would be dropped in silence, in JavaScript or behind a cast.
import { problem } from './error.js';
import { show } from './show.js';
import { isObject, ownValue, type Code } from './values.js';

const ADVICE: Record<string, string> = {
  createMock: 'To set members, write stub(createMock(…), { … }).',
  getMockFor:
    'It finds the name or tag by itself. To set members, write stub(getMockFor(…), { … }).',
  reset: "It resets every mock. For one of them, use your runner's own reset on its methods.",
  verify: 'It verifies every mock. For the calls of one, use calls(id).',
};

export function checkArgumentCount(call: string, args: readonly unknown[], count: number): void {
  if (args.length <= count) return;
  const extra = args.slice(count).find((each) => each !== undefined && !isTestContext(each));
  if (extra === undefined) return;
  const takes = count === 0 ? 'no argument' : `at most ${count} argument${count > 1 ? 's' : ''}`;
  throw problem('INVALID_ARGUMENT', {
    what: `${call}() takes ${takes}, so it has no use for ${show(extra)}.`,
    fix: ADVICE[call] ?? 'Remove that argument.',
  });
}

/** Each method takes as many arguments as it declares, unless `counts` says otherwise. */
export function refuseExtraArguments(prototype: object, counts: Record<string, number>): void {
  for (const name of Object.getOwnPropertyNames(prototype)) {
    const method = ownValue(prototype, name) as Code | undefined;
    if (!method || name === 'constructor') continue;
    const count = counts[name] ?? method.length;
    const value = function (this: unknown, ...args: unknown[]): unknown {
      checkArgumentCount(name, args, count);
      return method.apply(this, args);
    };
    Object.defineProperty(prototype, name, { value });
  }
}

/** What Vitest and `node:test` pass to a hook, as in `afterEach(automocker.verify)`. */
function isTestContext(value: unknown): boolean {
  if (!isObject(value)) return false;
  return Object.hasOwn(value, 'task') || value.constructor?.name === 'TestContext';
}
