// The errors for requests that cannot be answered, and for calls that come too late.
import { problem, type AutoMockerError, type Report } from '../model/error.js';
import { nameOf, type Identifier } from '../model/identifier.js';
import { pathOf, type Request } from '../model/request.js';
import { nameWithSlot, type Target } from '../model/slot.js';
import type { Override, OverrideMethod } from './answer.js';
import type { AnsweredRequest } from './request-log.js';

export function noSubject(): AutoMockerError {
  return problem('UNBOUND_SUBJECT', {
    what: 'This automocker has no subject (no class under test).',
    fix: 'Name one, as in new AutoMocker(OrderService), or build a class with create(…).',
  });
}

export function unboundSubject(id: Identifier, isBoundInSlots = false): AutoMockerError {
  const name = nameOf(id);
  const reason = isBoundInSlots
    ? 'each of its bindings applies only to a certain name, tag or injecting class'
    : 'nothing binds it to a real implementation';
  return problem('UNBOUND_SUBJECT', {
    what: `Cannot build ${name}: ${reason}. It is the subject (the class under test), which is never mocked.`,
    fix: `${typeof id === 'function' ? 'A class without methods, fields or injections counts as an abstract token. Pass its implementation' : 'Pass the class itself'} as the subject, pass the wiring that binds it, as { modules: […] }, { createContainer } or { globalContainer }, or call useReal(${name}, TheClass).`,
  });
}

export function notAClass(id: Identifier): AutoMockerError {
  return problem('UNBOUND_SUBJECT', {
    what: `Cannot build ${nameOf(id)}: it is no class, but an arrow function or the like, and nothing binds it.`,
    fix: 'Pass the class itself as the subject. A function that makes a container goes in { createContainer }.',
  });
}

export function nothingReal(request: Request): AutoMockerError {
  const name = nameOf(request.id);
  return problem('MISSING_BINDINGS', {
    what: `Cannot keep ${name} real: nothing binds it, and it is not a class.`,
    where: pathOf(request),
    fix: `Load the module that binds it, or name the class: useReal(${name}, TheClass).`,
  });
}

export function needsValue(name: string, type: unknown): string {
  return `${name} needs a value of type ${nameOf(type).toLowerCase()}, and with strict mocks the test has to give it.`;
}

export function missingValue(request: Request, type: unknown): AutoMockerError {
  const name = nameOf(request.id);
  return problem('MISSING_VALUE', {
    what: needsValue(nameWithSlot(request.id, request), type),
    where: pathOf(request),
    fix: `Call inject(${name}, …) before the first read of classUnderTest.`,
  });
}

export function leftUnbound(
  request: Request,
  { method }: Override,
  cause: unknown,
): AutoMockerError {
  const name = nameOf(request.id);
  return problem('MISSING_BINDINGS', {
    what: `${nameWithSlot(request.id, request)} is required, but ${method}(${name}) left it unbound.`,
    where: pathOf(request),
    fix: `Remove that call, make the dependency @optional(), or pass undefined with inject(${name}, undefined).`,
    cause,
  });
}

export function tooMany(request: Request, count: number, source: string): AutoMockerError {
  return problem('AMBIGUOUS_SLOT', {
    what: `One ${nameWithSlot(request.id, request)} was asked for, but ${source} gives ${count}.`,
    where: pathOf(request),
    fix: 'Several values need @multiInject or getAll. For a single one, use inject(…) or getMock(…), or tell the bindings apart by name or tag.',
  });
}

export function tooLate(action: string, request: Request, call: string): AutoMockerError {
  const moment = request.parent
    ? 'the first read of classUnderTest'
    : `anything gets ${nameOf(request.id)}`;
  return problem('ALREADY_RESOLVED', {
    what: `Cannot ${action} ${nameWithSlot(request.id, request)}: it was already handed out.`,
    where: pathOf(request),
    fix: `Call ${call} before ${moment}.`,
  });
}

export function asyncRequired(
  what: string,
  call: string,
  details?: Pick<Report, 'where' | 'cause'>,
): AutoMockerError {
  return problem('ASYNC_REQUIRED', { what, fix: `Use await ${call} instead.`, ...details });
}

const ACTIONS: Partial<Record<OverrideMethod, string>> = {
  inject: 'inject',
  injectAll: 'inject',
  omit: 'omit',
  getMocks: 'change the number of',
  addMock: 'add a mock to',
};

const TAKE_ONLY_THE_IDENTIFIER: OverrideMethod[] = ['omit', 'addMock', 'getMock'];

export function overrideTooLate({ id, method }: Override, request: Request): AutoMockerError {
  const call = `${method}(${nameOf(id)}${TAKE_ONLY_THE_IDENTIFIER.includes(method) ? '' : ', …'})`;
  return tooLate(ACTIONS[method] ?? 'override', request, call);
}

export function factoryNeedsItself({ id, slot }: Target): AutoMockerError {
  const name = nameWithSlot(id, slot);
  return problem('CIRCULAR_DEPENDENCY', {
    what: `The factory given to useFactory(${name}) needs ${name} itself.`,
    fix: 'For what the identifier would get without the factory, call its second argument, as in (_, real) => ({ ...real() }). Or build the value with new or create(…).',
  });
}

export function overriddenWithoutMock(
  { id, slot, method }: Override,
  where?: string,
): AutoMockerError {
  const name = nameOf(id);
  return problem('NOT_A_MOCK', {
    what: `${nameWithSlot(id, slot)} is not a mock: the test called ${method}(${name}).`,
    where,
    fix: `Use get(${name}) for the object, getSpy(${name}) to spy on it, or remove that call.`,
  });
}

export function receivedNoMock({ request, answer }: AnsweredRequest): AutoMockerError {
  const [earlier] = answer.overrides ?? [];
  if (earlier && !earlier.isByKit) return overriddenWithoutMock(earlier, pathOf(request));
  const name = nameOf(request.id);
  const fates = { 'empty value': 'resolved to an empty value', 'left out': 'left out' };
  const fate = fates[answer.line as keyof typeof fates] as string | undefined;
  return problem('NOT_A_MOCK', {
    what: `${nameWithSlot(request.id, request)} is not a mock: it has already been ${fate ?? 'resolved to a real object'}.`,
    where: pathOf(request),
    fix: `Call getMock(${name}) before the first read of classUnderTest${fate ? `, or inject(${name}, …).` : `, or spy on the real one with getSpy(${name}).`}`,
  });
}
