// Jasmine tells how a spec went only to reporters.
import type { AroundTest } from '../../toolkit/life-cycle.js';

interface SpecEvent {
  readonly fullName: string;
  readonly status?: string;
  /** Up to Jasmine 5, the event that starts a spec has this list, which fills as the spec runs. */
  readonly failedExpectations?: readonly unknown[];
}

interface Jasmine {
  getEnv?(): { addReporter(reporter: Record<string, (event: SpecEvent) => void>): void };
}

let hasReporter = false;
let running: SpecEvent | undefined;
/** A failed verification of the running spec, which counts only if the spec turns out to pass. */
let held: Error | undefined;

/** Call it while the test file loads. It does nothing on other runners. */
export function prepareJasmine(): void {
  if (hasReporter) return;
  try {
    const { jasmine } = globalThis as { jasmine?: Jasmine };
    jasmine?.getEnv?.().addReporter({ specStarted: (spec) => void (running = spec), specDone });
    hasReporter = jasmine !== undefined;
  } catch {
    // In parallel mode Jasmine refuses reporters, so every spec counts as passed.
  }
}

export const isJasmineSpecRunning = (): boolean => running !== undefined;

export async function finishOnJasmine({ finish }: AroundTest): Promise<void> {
  const failures = running?.failedExpectations;
  if (failures) return finish({ hasPassed: failures.length === 0 });
  await finish({ hasPassed: !held }).catch((error: Error & { code?: string }) => {
    if (error?.code !== 'VERIFY_FAILED') throw error;
    held = error;
  });
}

/** It is too late to fail the spec, so Jasmine reports what this throws as an error of the suite. */
function specDone({ fullName, status }: SpecEvent): void {
  const error = held;
  running = held = undefined;
  if (!error || status !== 'passed') return;
  error.message = `After the spec "${fullName}": ${error.message}`;
  throw error;
}
