// Questions about the call stack. Neither formats it, which is what makes stacks slow.

/** Enough to get past our own frames and the runner's, to the line of the test. */
const FRAMES_TO_THE_TEST = 8;

// In Jest's sandbox, each read of a global is slow.
const ERROR = Error;

/** An object whose `stack` leads from the caller of `callee`, once it is read. */
function capture(frames: number, callee: object): { stack?: unknown } {
  const { stackTraceLimit } = ERROR;
  const holder = {};
  ERROR.stackTraceLimit = frames;
  ERROR.captureStackTrace(holder, callee as () => void);
  ERROR.stackTraceLimit = stackTraceLimit;
  return holder;
}

/** Where something was done, as a stack that is formatted only if it is read. */
export interface Site {
  readonly stack?: unknown;
}

export function currentSite(frames = FRAMES_TO_THE_TEST): Site {
  return capture(frames, currentSite);
}

/** The names of the functions that led to `callee`, nearest first. None if it is not running. */
export function callersOf(callee: object, count: number): (string | null)[] {
  const { prepareStackTrace } = ERROR;
  ERROR.prepareStackTrace = (_error, frames) => frames.map((frame) => frame.getFunctionName());
  const names = capture(count, callee).stack as (string | null)[];
  ERROR.prepareStackTrace = prepareStackTrace;
  return names;
}
