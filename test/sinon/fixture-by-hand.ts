import { setupAutoMocker } from 'inversify-automocker/sinon';

/** A fixture with hooks like Vitest's. `start` begins a test, and gives the function that ends it. */
export function fixtureWith(options) {
  let before;
  const hooks = { beforeEach: (hook) => (before = hook), afterEach: () => undefined };
  const automocker = setupAutoMocker({ ...options, hooks });
  async function start({ task = {}, ...context } = {}) {
    let finish;
    await before({ task, onTestFinished: (hook) => (finish = hook), ...context });
    return (errors) => {
      task.result = { errors };
      return finish();
    };
  }
  return { automocker, start };
}
