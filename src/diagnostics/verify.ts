import type { MockSet } from '../mocks/mock-set.js';
import { mockOf, showCall, type MockState } from '../mocks/mock-state.js';
import { classOf } from '../model/binding.js';
import { AutoMockerError, problem } from '../model/error.js';
import { kindOfIdentifier, nameOf, type Class, type Identifier } from '../model/identifier.js';
import { pathOf, type Request } from '../model/request.js';
import { firstLine, show } from '../model/show.js';
import { nameAndTagsOf, nameWithSlot } from '../model/slot.js';
import type { Override } from '../resolution/answer.js';
import { borrowedMocks } from '../resolution/get-mock.js';
import { indexOfParameter } from '../resolution/given-arguments.js';
import type { MockSetUps } from '../resolution/mock-set-ups.js';
import type { Subject } from '../resolution/subject.js';
import { deniedOverrideHints, describeMockedAlias, type HintContext } from './hints.js';
import { lineOf } from './stub-site.js';

interface Finding {
  readonly text: string;
  readonly fix: string;
}

const PASS_THEIRS = 'Pass the identifier that production uses.';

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

function unrequested(context: VerifyContext, override: Override): Finding[] {
  const { log, subject } = context;
  const { id, slot, method, values } = override;
  const text = `${method}(${nameWithSlot(id, slot)}) was never requested.`;
  const aboutAlias = describeMockedAlias(context, override);
  if (aboutAlias) return [{ text, fix: aboutAlias }];
  const elsewhere = log.all().filter(({ request }) => request.id !== id);
  const twin = elsewhere.find(({ request }) => nameOf(request.id) === nameOf(id));
  if (twin) return [aboutTwin(text, id, twin.request)];
  const isInUse = (mock: MockState): boolean | undefined => mock.existingSpy?.wasCalled;
  if (override.mayBeForArgument && mockOf(values[0]?.value)?.tree().some(isInUse)) return [];
  const bound = elsewhere.find(({ answer }) => answer.bindings?.map(classOf).includes(id as Class));
  if (bound) {
    return [
      { text: `${text} That class is asked for as ${pathOf(bound.request)}.`, fix: PASS_THEIRS },
    ];
  }
  const type = subject.source && classOf(subject.source.binding);
  if (type && typeof id === 'string' && !log.has(id) && indexOfParameter(type, id) >= 0) {
    const fix = `To give a constructor parameter a value by its name, pass the option { args: { ${id}: … } }.`;
    return [
      {
        text: `${text} ${nameOf(type)} has a parameter of that name, but does not ask for it by that name.`,
        fix,
      },
    ];
  }
  const answered = log.of(id, nameAndTagsOf());
  const others = [...new Set(answered.map(({ request }) => nameWithSlot(id, request)))];
  return [
    {
      text: others.length > 0 ? `${text} The requests were for ${others.join(', ')}.` : text,
      fix: 'Check the identifier, name and tag of an override that was never requested, or remove it. Nothing is requested until classUnderTest is read, and a child container that has its own binding does not ask.',
    },
  ];
}

function aboutTwin(text: string, id: Identifier, twin: Request): Finding {
  const different = typeof id === typeof twin.id ? 'different ' : '';
  const isSymbol = typeof twin.id === 'symbol';
  const hint = " Each Symbol('…') is a new symbol, unlike Symbol.for('…').";
  const given = different ? '' : ` The test passed a ${kindOfIdentifier(id)}.`;
  return {
    text: `${text}${given} ${pathOf(twin)} asks for a ${different}${kindOfIdentifier(twin.id)} with the same ${isSymbol ? 'description' : 'name'}.`,
    fix: isSymbol && different ? PASS_THEIRS + hint : PASS_THEIRS,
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
