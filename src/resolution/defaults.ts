// The option `defaults`.
import { problem } from '../model/error.js';
import { isPromise } from '../model/values.js';
import type { Context } from './context.js';

export function setDefaults({ overrides, mockSet, rule }: Context, setUp: () => unknown): void {
  rule.isSettingDefaults = true;
  const result = setUp();
  rule.isSettingDefaults = false;
  if (isPromise(result)) {
    result.catch(() => undefined);
    throw problem('INVALID_OPTION', {
      what: 'The defaults function returned a promise, but it runs in the constructor, which cannot wait.',
      fix: "Make it synchronous. For a value that has to be awaited, call useFactory(id, async () => …) in it, or use setupAutoMocker's option setup.",
    });
  }
  overrides.makeAllDefaults(rule.settings.subject);
  mockSet.excuseSetUpSoFar();
}
