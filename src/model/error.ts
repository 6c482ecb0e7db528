import { bounded, firstOf, withoutRepeats } from './bounds.js';
import { isObject } from './values.js';

/** Why an {@link AutoMockerError} was thrown. */
export type AutoMockerErrorCode =
  | 'INVALID_IDENTIFIER'
  | 'INVALID_OPTION'
  | 'INVALID_ARGUMENT'
  | 'UNBOUND_SUBJECT'
  | 'ALREADY_RESOLVED'
  | 'NOT_A_MOCK'
  | 'AMBIGUOUS_SLOT'
  | 'MISSING_VALUE'
  | 'MISSING_METADATA'
  | 'ASYNC_REQUIRED'
  | 'CIRCULAR_DEPENDENCY'
  | 'UNSTUBBED_CALL'
  | 'VERIFY_FAILED'
  | 'MISSING_BINDINGS'
  | 'INVERSIFY_MISMATCH'
  | 'DISPOSED';

const BRAND = Symbol.for('inversify-automocker.error');

/** An error raised by the automocker itself. Its message says what happened, where, and the fix. */
export class AutoMockerError extends Error {
  override readonly name = 'AutoMockerError';

  constructor(
    /** Stable across releases, unlike the message. */
    readonly code: AutoMockerErrorCode,
    message: string,
    options?: { cause?: unknown },
  ) {
    super(message, options);
  }

  /**
   * Each kit and each module format has its own copy of this class, and `instanceof` has to accept them all.
   * @internal
   */
  static override [Symbol.hasInstance](value: unknown): boolean {
    const isSubclass = this !== AutoMockerError;
    return isSubclass ? super[Symbol.hasInstance](value) : isObject(value) && BRAND in value;
  }
}

Object.defineProperty(AutoMockerError.prototype, BRAND, { value: true });

/** @internal */
export interface Report {
  what: string;
  where?: string | readonly string[] | undefined;
  fix: string;
  cause?: unknown;
}

/** @internal */
export function problem(code: AutoMockerErrorCode, report: Report): AutoMockerError {
  const { what, where = [], fix, cause } = report;
  const message = bounded([what, indent([where].flat()), fix].filter(Boolean).join('\n\n'));
  return new AutoMockerError(code, message, cause === undefined ? undefined : { cause });
}

/** @internal */
export function indent(lines: readonly string[]): string {
  return firstOf(withoutRepeats(lines))
    .map((line) => `  ${line}`)
    .join('\n');
}
