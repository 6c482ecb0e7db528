// The errors for requests that cannot be answered, and for calls that come too late.
import { problem, type AutoMockerError, type Report } from '../errors.js';
import { nameOf, type Identifier } from '../identifiers.js';
import { labelOf, pathOf, type Request } from '../inversify/request.js';
import type { Override } from './overrides.js';

export function noSubject(): AutoMockerError {
  return problem('UNBOUND_SUBJECT', {
    what: 'This automocker has no subject.',
    fix: 'Name one, as in new AutoMocker(OrderService), or build a class with create(…).',
  });
}

export function unboundSubject(id: Identifier, isBoundInSlots = false): AutoMockerError {
  const name = nameOf(id);
  const reason = isBoundInSlots
    ? 'each of its bindings needs a name, a tag or a consumer'
    : 'nothing binds it to a real implementation';
  return problem('UNBOUND_SUBJECT', {
    what: `Cannot build the subject ${name}: ${reason}, and the subject is never mocked.`,
    fix: `Pass the class itself as the subject, load the module that binds it with { modules: […] }, or call useReal(${name}, TheClass).`,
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

export function missingValue(request: Request, type: unknown): AutoMockerError {
  const name = nameOf(request.id);
  return problem('MISSING_VALUE', {
    what: `${labelOf(request.id, request)} needs a value of type ${nameOf(type).toLowerCase()}, and strict mocks make none up.`,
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
    what: `${labelOf(request.id, request)} is required, but ${method}(${name}) left it unbound.`,
    where: pathOf(request),
    fix: `Remove that call, make the dependency @optional(), or hand over nothing with inject(${name}, undefined).`,
    cause,
  });
}

export function tooMany(request: Request, count: number, source: string): AutoMockerError {
  return problem('AMBIGUOUS_SLOT', {
    what: `One ${labelOf(request.id, request)} was asked for, but ${source} gives ${count}.`,
    where: pathOf(request),
    fix: 'Several values need @multiInject or getAll. For a single one, use inject(…) or getMock(…), or tell the bindings apart by name or tag.',
  });
}

export function tooLate(action: string, request: Request, call: string): AutoMockerError {
  const moment = request.parent
    ? 'the first read of classUnderTest'
    : `anything gets ${nameOf(request.id)}`;
  return problem('ALREADY_RESOLVED', {
    what: `Cannot ${action} ${labelOf(request.id, request)}: it was already handed out.`,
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
