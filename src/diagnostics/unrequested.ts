// What `verify` says of an override that was not requested, or not by all, with the likely cause.
import { mockOf, type MockState } from '../mocks/mock-state.js';
import { classOf } from '../model/binding.js';
import { kindOfIdentifier, nameOf, type Class, type Identifier } from '../model/identifier.js';
import { pathOf, type Request } from '../model/request.js';
import { nameWithSlot, NO_SLOT } from '../model/slot.js';
import { mocksOf, type Override } from '../resolution/answer.js';
import { argumentsFor, indexOfParameter } from '../resolution/given-arguments.js';
import { describeMockedAlias, heldObjectHints, type HeldHint, type HintContext } from './hints.js';

/** One problem that `verify` reports. */
export interface Finding {
  readonly text: string;
  readonly fix: string;
}

const PASS_THEIRS = 'Pass the identifier that production uses.';

export function aboutOverrides(context: HintContext): Finding[] {
  const { createContainer, globalContainer } = context.rule.settings;
  const unused = context.overrides.neverRequested();
  const isAdopting = Boolean(createContainer ?? globalContainer);
  // This searches every constant that was handed out, so it is done once, and only if it is needed.
  const hints = isAdopting || unused.length > 0 ? heldObjectHints(context) : [];
  return [
    ...unused.flatMap((override) => unrequested(context, override, hints)),
    ...(isAdopting ? partlyMissed(context, hints) : []),
  ];
}

function unrequested(context: HintContext, override: Override, hints: HeldHint[]): Finding[] {
  const { adapter, log, subject } = context;
  const { id, slot, method, values } = override;
  const text = `${method}(${nameWithSlot(id, slot)}) was never requested.`;
  const aboutAlias = describeMockedAlias(context, override);
  if (aboutAlias) return [{ text, fix: aboutAlias }];
  const held = hints.find((each) => each.override === override);
  if (held) return [{ text, fix: held.text }];
  const given = subject.source && argumentsFor(adapter.classes, subject.source.binding, override);
  if (given?.length) {
    const cause = 'The option args gives the class under test a value in its place.';
    if (!mocksOf(override).some((mock) => given.flat().includes(mock)))
      return [{ text: `${text} ${cause}`, fix: 'Remove one of the two.' }];
  }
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
  const answered = log.of(id, NO_SLOT);
  const others = [...new Set(answered.map(({ request }) => nameWithSlot(id, request)))];
  return [
    {
      text: others.length > 0 ? `${text} The requests were for ${others.join(', ')}.` : text,
      fix: 'Check the identifier, name and tag of an override that was never requested, or remove it. Nothing is requested until classUnderTest is read, and a child container that has its own binding does not ask.',
    },
  ];
}

/** A test of an application's own container counts on its overrides reaching everything. */
function partlyMissed({ overrides }: HintContext, hints: HeldHint[]): Finding[] {
  return hints
    .filter(
      ({ override }) =>
        overrides.of(override.id).includes(override) && overrides.wasRequested(override),
    )
    .map(({ override: { method, id, slot }, text }) => ({
      text: `${method}(${nameWithSlot(id, slot)}) missed a constant that was handed the real object.`,
      fix: text,
    }));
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
