// `calls`: finds the mocks and spies that the test means.
import type { MockSet } from '../mocks/mock-set.js';
import { mockOf } from '../mocks/mock-state.js';
import { checkArgument, NO_SLOT_FOR_A_MOCK, targetOf } from '../model/argument-checks.js';
import { problem } from '../model/error.js';
import { nameOf } from '../model/identifier.js';
import type { RecordedCall } from '../model/options.js';
import { pathOf } from '../model/request.js';
import { nameWithSlot, type Target } from '../model/slot.js';
import { mocksGivenTo, type RequestLog } from '../resolution/request-log.js';
import type { Spies } from './get-spy.js';

interface CallsContext {
  readonly mockSet: MockSet;
  readonly log: RequestLog;
  readonly spies: Spies | undefined;
}

/** An argument that is `undefined` by mistake must not pass for none, so this takes the list. */
export function calls(context: CallsContext, args: unknown[]): RecordedCall[] {
  const { mockSet, log } = context;
  const [idOrMock, slot] = args;
  // Some of the mocks that were handed out may be another automocker's.
  if (args.length === 0) return mockSet.calls(undefined, mocksGivenTo(log.all()));
  if (!mockOf(idOrMock) && !mockSet.records(idOrMock)) {
    return mockSet.calls(recordersFor(context, targetOf('calls', idOrMock, slot)));
  }
  checkArgument('calls', 'slot', slot, NO_SLOT_FOR_A_MOCK);
  return mockSet.calls([idOrMock]);
}

/** Throws if there are none, so that a mistake cannot pass for "no calls". */
function recordersFor({ log, spies }: CallsContext, target: Target): object[] {
  const { id, slot } = target;
  const answered = log.of(id, slot);
  const mocks = mocksGivenTo(answered);
  const recorders = [...mocks, ...(spies?.of(target) ?? [])];
  if (recorders.length > 0) return recorders;
  const name = nameWithSlot(id, slot);
  if (answered[0]) {
    throw problem('NOT_A_MOCK', {
      what: `Cannot list the calls of ${name}: it got no mock or spy, so nothing records them.`,
      where: pathOf(answered[0].request),
      fix: `Call getMock(${nameOf(id)}) or getSpy(${nameOf(id)}) before the first read of classUnderTest.`,
    });
  }
  throw problem('INVALID_ARGUMENT', {
    what: `Cannot list the calls of ${name}: nothing has requested it.`,
    fix: 'Check the identifier, name and tag. Nothing is requested until classUnderTest is read.',
  });
}
