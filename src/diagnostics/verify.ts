import type { MockSet } from '../mocks/mock-set.js';
import { showCall } from '../mocks/mock-state.js';
import { AutoMockerError, problem } from '../model/error.js';
import { firstLine, show } from '../model/show.js';
import { borrowedMocks } from '../resolution/get-mock.js';
import type { MockSetUps } from '../resolution/mock-set-ups.js';
import type { Subject } from '../resolution/subject.js';
import { deniedOverrideHints, type HintContext } from './hints.js';
import { lineOf } from './stub-site.js';
import { unrequested, type Finding } from './unrequested.js';

export interface VerifyContext extends HintContext {
  readonly mockSet: MockSet;
  readonly setUps: MockSetUps;
  readonly subject: Subject;
}

export function verify(context: VerifyContext): void {
  const { mockSet, overrides, isBound } = context;
  const errors = [...mockSet.unseenErrors];
  const unused = overrides.neverRequested().flatMap((each) => unrequested(context, each));
  report(
    [...errors.map(swallowed), ...unused, ...unusedStubs(context)],
    errors[0],
    deniedOverrideHints({ isBound }),
  );
}

/** The part of `verify` that is never optional. */
export function verifyStrictness(errors: readonly unknown[]): void {
  const refusals = errors.filter(isRefusal);
  report(refusals.map(swallowed), refusals[0]);
}

function report(findings: Finding[], cause: unknown, hints: string[] = []): void {
  if (findings.length === 0) return;
  const texts = [...new Set(findings.map(({ text }) => text))];
  throw problem('VERIFY_FAILED', {
    what: `Verification found ${texts.length} ${texts.length === 1 ? 'problem' : 'problems'}.`,
    where: texts.map((text) => `- ${text}`),
    fix: [...hints, ...new Set(findings.map(({ fix }) => fix))].join('\n'),
    cause,
  });
}

function isRefusal(error: unknown): error is AutoMockerError {
  return error instanceof AutoMockerError && error.code === 'UNSTUBBED_CALL';
}

/** One line on an error that the code under test may have kept from the test. */
export function describeUnseen(error: unknown): string {
  return isRefusal(error)
    ? firstLine(error.message)
    : `A callback given to a mock's then() threw ${show(error)}`;
}

function swallowed(error: unknown): Finding {
  return {
    text: describeUnseen(error),
    fix: isRefusal(error)
      ? 'A strict failure counts even if the code catches it. Stub the call, or call reset() if the test expected the failure.'
      : 'Stub the promise that the callback waits for, so that it gets a value it can work with.',
  };
}

function unusedStubs({ mockSet, setUps, overrides }: VerifyContext): Finding[] {
  const usedElsewhere = setUps.usedElsewhere();
  const borrowed = borrowedMocks(overrides).flatMap((mock) => mock.tree());
  const members = [...mockSet.all(), ...borrowed].filter((member) => !usedElsewhere.has(member));
  return members.flatMap(({ path, existingSpy }) =>
    (existingSpy?.unusedStubs() ?? []).map(({ args, isOnce, site }) => {
      const what =
        isOnce && existingSpy?.wasCalled
          ? 'was stubbed for one more call, which never came'
          : 'was stubbed, but never called';
      const line = lineOf(site);
      return {
        text: `${args ? showCall({ path, args }) : path} ${what}.${line ? ` The stub is at ${line}.` : ''}`,
        fix: 'Remove a stub that was never called, or check why the code did not reach it.',
      };
    }),
  );
}
