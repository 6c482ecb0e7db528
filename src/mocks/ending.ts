/** How a call ended. */
export interface Ending {
  readonly hasThrown: boolean;
  /** What it returned or threw. */
  readonly value: unknown;
}

/** Returns or throws as `run` does, and first tells `note` which. */
export function observe(run: () => unknown, note: (ending: Ending) => void): unknown {
  let value: unknown;
  try {
    value = run();
  } catch (error) {
    note({ hasThrown: true, value: error });
    throw error;
  }
  note({ hasThrown: false, value });
  return value;
}
