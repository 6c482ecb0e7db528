// Describes the errors that the code under test may have caught, and so kept from the test.
import type { MockSet } from '../mocks/mock-set.js';
import { withoutRepeats } from '../model/bounds.js';
import { AutoMockerError } from '../model/error.js';
import { firstLine, show } from '../model/show.js';
import { entryOf } from '../model/slot-map.js';
import type { Finding } from './unrequested.js';

const ERRORS_OF_A_MEMBER = 3;
/** The call, and the stub that is closest to it. */
const COMPARED_LINES = 2;

const FOR_A_REFUSAL =
  'A strict failure counts even if the code catches it. Stub the call, or call reset() if the test expected the failure.';
const FOR_A_CALLBACK =
  'Stub the promise that the callback waits for, so that it gets a value it can work with.';

/** Whether a strict mock threw it. */
export function isRefusal(error: unknown): error is AutoMockerError {
  return error instanceof AutoMockerError && error.code === 'UNSTUBBED_CALL';
}

/** A few findings for each member that threw, however often it did. */
export function describeUnseen({ refusals }: MockSet, errors: readonly unknown[]): Finding[] {
  const byMember = new Map<string | undefined, unknown[]>();
  for (const error of errors)
    entryOf(byMember, refusals.get(error as object)?.path, () => []).push(error);

  return [...byMember].flatMap(([path, thrown]) => {
    const texts = withoutRepeats(thrown.map(summaryOf));
    const rest = texts.splice(ERRORS_OF_A_MEMBER).length;
    const comparison = refusals.get(thrown[0] as object)?.comparison.slice(0, COMPARED_LINES);
    texts[0] += comparison?.map((line) => `\n${line.replace(/^ {0,2}/gm, '    ')}`).join('') ?? '';
    if (rest > 0)
      texts.push(
        path === undefined
          ? `Such callbacks threw ${rest} other errors.`
          : `${path} was called in ${rest} other ways that no stub answers.`,
      );
    return texts.map((text) => ({
      text,
      fix: thrown.some(isRefusal) ? FOR_A_REFUSAL : FOR_A_CALLBACK,
    }));
  });
}

function summaryOf(error: unknown): string {
  return isRefusal(error)
    ? firstLine(error.message)
    : `A callback given to a mock's then() threw ${show(error)}`;
}
