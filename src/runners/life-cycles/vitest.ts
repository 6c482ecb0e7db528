import type { TestContext } from 'vitest';
import type { AroundTest } from '../../toolkit/life-cycle.js';

type VitestContext = Pick<TestContext, 'task' | 'onTestFinished'>;

export function isVitestContext(value: unknown): value is VitestContext {
  return typeof (value as Partial<VitestContext> | undefined)?.onTestFinished === 'function';
}

export async function startOnVitest(
  { start, finish }: AroundTest,
  { task, onTestFinished }: VitestContext,
): Promise<void> {
  if (task.concurrent) return;
  // A test that is retried keeps the errors of its earlier tries.
  const earlier = task.result?.errors?.length ?? 0;
  // This comes after the user's own `afterEach` hooks, wherever they stand.
  onTestFinished(() => {
    const error = task.result?.errors?.[earlier];
    return finish({ test: task, hasPassed: !error && task.result?.state !== 'skip', error });
  });
  await start();
}
