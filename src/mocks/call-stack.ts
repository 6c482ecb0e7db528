// Reads the call stack. Formatting a stack as text is the slow part, so on V8 we avoid or delay it.

/** Enough to get past our own frames and the runner's, to the line of the test. */
const FRAMES_TO_THE_TEST = 8;
/** How many of our own frames may lie on top, where the engine cannot leave them out. */
const OWN_FRAMES = 20;
/** The function in `at Type.name (file)`, or in Firefox's and Safari's `name@file`. */
const FRAME = /^(?: +at (?:(?:\S+\.)?(\S+) [([])?|([^@\s]*)@)/gm;

// Not every engine has what V8 has.
const ERROR: Partial<ErrorConstructor> & (new () => Error) = Error;

/** Where something was done, as a stack that is formatted only if it is read. */
export interface Site {
  readonly stack?: unknown;
}

/** Runs `action` under another setting of `Error`, and leaves no trace of it. */
function withSetting<T>(key: keyof ErrorConstructor, value: unknown, action: () => T): T {
  const before = ERROR[key];
  const wasSet = key in ERROR;
  Reflect.set(ERROR, key, value);
  const result = action();
  if (wasSet) Reflect.set(ERROR, key, before);
  else Reflect.deleteProperty(ERROR, key);
  return result;
}

/** Makes the stack of `holder` begin at the caller of `callee`, if the engine can. */
export function startStackAt<T extends object>(holder: T, callee: object): T {
  ERROR.captureStackTrace?.(holder, callee as () => void);
  return holder;
}

function capture(frames: number, callee: object): Site {
  return ERROR.captureStackTrace
    ? withSetting('stackTraceLimit', frames, () => startStackAt({}, callee))
    : withSetting('stackTraceLimit', frames + OWN_FRAMES, () => new ERROR());
}

export function currentSite(frames = FRAMES_TO_THE_TEST): Site {
  // `Object(…)` prevents a tail call, for which Safari and Bun would drop this function's frame.
  return Object(capture(frames, currentSite)) as Site;
}

/** The names of the functions that led to `callee`, nearest first. None if it is not running. */
export function callersOf(callee: { readonly name: string }, count: number): unknown[] {
  const toNames = (_error: Error, frames: NodeJS.CallSite[]): unknown[] =>
    frames.map((frame) => frame.getFunctionName());
  const stack = withSetting('prepareStackTrace', toNames, () => capture(count, callee).stack);
  const names = Array.isArray(stack)
    ? (stack as unknown[])
    : Array.from(String(stack).matchAll(FRAME), ([, onV8, elsewhere]) => onV8 ?? elsewhere);
  const start = ERROR.captureStackTrace ? 0 : names.indexOf(callee.name) + 1;
  return names.slice(start, start + count);
}
