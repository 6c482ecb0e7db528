import type { MockSet } from '../mocks/mock-set.js';
import { showCall, type MockState } from '../mocks/mock-state.js';
import { firstOf } from '../model/bounds.js';
import { problem } from '../model/error.js';
import { nameWithSlot, type Target } from '../model/slot.js';
import { borrowedMocks } from '../resolution/get-mock.js';
import type { MockSetUps } from '../resolution/mock-set-ups.js';
import { deniedOverrideHints, type HintContext } from './hints.js';
import { describeLateValues, SET_IT_EARLIER } from './late-values.js';
import { lineOf } from './stub-site.js';
import { aboutOverrides, type Finding } from './unrequested.js';
import { describeUnseen, isRefusal } from './unseen-errors.js';

const LISTED_FINDINGS = 25;
const STUBS_OF_A_MEMBER = 5;

export interface VerifyContext extends HintContext {
  readonly setUps: MockSetUps;
}

export function verify(context: VerifyContext, unusedSpies: readonly Target[] = []): void {
  const { mockSet, overrides, isBound, log } = context;
  const errors = [...mockSet.unseenErrors];
  const unused = aboutOverrides(context);
  const mocks = [...mockSet.all(), ...borrowedMocks(overrides).flatMap((mock) => mock.tree())];
  const late = describeLateValues(mocks, log).map((text) => ({ text, fix: SET_IT_EARLIER }));
  report(
    [
      ...describeUnseen(mockSet, errors),
      ...unused,
      ...unusedSpies.map(unusedSpy),
      ...late,
      ...unusedStubs(mocks, context.setUps),
    ],
    errors[0],
    deniedOverrideHints({ isBound }),
  );
}

/**
 * Reports only the caught errors of strict mocks. `setupAutoMocker` does this even without
 * `verify`.
 */
export function verifyStrictness(mockSet: MockSet, errors: readonly unknown[]): void {
  const refusals = errors.filter(isRefusal);
  report(describeUnseen(mockSet, refusals), refusals[0]);
}

function report(findings: Finding[], cause: unknown, hints: string[] = []): void {
  if (findings.length === 0) return;
  const texts = [...new Set(findings.map(({ text }) => text))];
  const listed = new Set(texts.slice(0, LISTED_FINDINGS));
  throw problem('VERIFY_FAILED', {
    what: `Verification found ${texts.length} ${texts.length === 1 ? 'problem' : 'problems'}.`,
    where: firstOf(texts, LISTED_FINDINGS).map((text) => `- ${text}`),
    fix: [
      ...hints,
      ...new Set(findings.filter(({ text }) => listed.has(text)).map(({ fix }) => fix)),
    ].join('\n'),
    cause,
  });
}

function unusedSpy({ id, slot }: Target): Finding {
  return {
    text: `getSpy(${nameWithSlot(id, slot)}) was never requested, and nothing called it.`,
    fix: 'Check the identifier, name and tag of a spy that no class received, or remove it. Nothing is requested until classUnderTest is read.',
  };
}

function unusedStubs(mocks: readonly MockState[], setUps: MockSetUps): Finding[] {
  const usedElsewhere = setUps.usedElsewhere();
  const members = mocks.filter((member) => !usedElsewhere.has(member));
  return members.flatMap(unusedStubsOf).map((text) => ({
    text,
    fix: 'Remove a stub that was never called, or check why the code did not reach it.',
  }));
}

function unusedStubsOf({ path, existingSpy }: MockState): string[] {
  const stubs = existingSpy?.unusedStubs() ?? [];
  const texts = stubs.slice(0, STUBS_OF_A_MEMBER).map(({ args, isOnce, site }) => {
    const what =
      isOnce && existingSpy?.wasCalled
        ? 'was stubbed for one more call, which never came'
        : 'was stubbed, but never called';
    const line = lineOf(site);
    return `${args ? showCall({ path, args }) : path} ${what}.${line ? ` The stub is at ${line}.` : ''}`;
  });
  const rest = stubs.length - texts.length;
  return rest > 0 ? [...texts, `${path} has ${rest} more stubs that were never called.`] : texts;
}
