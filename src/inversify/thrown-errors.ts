// Recognises the errors that Inversify throws. Most have no code, so their messages have to tell.
import { problem, type AutoMockerError } from '../model/error.js';

const POST_CONSTRUCT_WRAPPER = /^@postConstruct error in class|^Unexpected error .* @postConstruct/;

function messageOf(error: unknown): string {
  const message = (error as { message?: unknown } | null | undefined)?.message;
  return typeof message === 'string' ? message : '';
}

/** Inversify wraps what `@postConstruct` throws. This finds the original among `thrown`. */
export function unwrap(error: unknown, thrown: Iterable<unknown>): unknown {
  const message = messageOf(error);
  if (!POST_CONSTRUCT_WRAPPER.test(message)) return error;
  // Version 6 keeps only the text.
  if ('cause' in (error as Error)) return (error as Error).cause;
  return [...thrown].findLast((each) => message.endsWith(messageOf(each))) ?? error;
}

export function isAboutAsync(error: unknown): boolean {
  return /^(Unexpected asynchronous service|You are attempting to construct)/.test(
    messageOf(error),
  );
}

export function isAboutNoBinding(error: unknown): boolean {
  return /^No (matching )?bindings found/.test(messageOf(error));
}

/** Our error for a refusal by Inversify that we did not see coming, if we have one. */
export function ourErrorFor(error: unknown): AutoMockerError | undefined {
  const message = messageOf(error);
  if (message.startsWith('Circular dependency found')) {
    return problem('CIRCULAR_DEPENDENCY', {
      what: message,
      fix: 'Mock one member of the cycle with getMock(…), or inject(…) a fake for it.',
      cause: error,
    });
  }
  const aboutMetadata =
    /^(Missing required @inject|Found unexpected missing metadata|Invalid class metadata|Expected a single @inject)/;
  if (!aboutMetadata.test(message)) return undefined;
  return problem('MISSING_METADATA', {
    what: `Inversify cannot read a class. ${message.split('\n\nAre you')[0]}`,
    fix: 'Give the class and its base classes @injectable(), and each parameter @inject(…), @multiInject(…) or @unmanaged(). Or pass the arguments yourself, in the option args.',
    cause: error,
  });
}
