// `calls`: finds the mocks and spies that the test means.
import type { MockSet } from '../mocks/mock-set.js';
import { mockOf } from '../mocks/mock-state.js';
import { checkArgument, NO_SLOT_FOR_A_MOCK, targetOf } from '../model/argument-checks.js';
import { problem } from '../model/error.js';
import { nameOf } from '../model/identifier.js';
import type { RecordedCall } from '../model/options.js';
import { pathOf } from '../model/request.js';
import { covers, nameWithSlot, type Target } from '../model/slot.js';
import { mocksOf } from '../resolution/answer.js';
import type { Overrides } from '../resolution/overrides.js';
import { mocksGivenTo, type RequestLog } from '../resolution/request-log.js';
import type { Rule } from '../resolution/rule.js';
import type { SpiedObjects } from './get-spy.js';

interface CallsContext {
  readonly mockSet: MockSet;
  readonly log: RequestLog;
  readonly rule: Rule;
  readonly overrides: Overrides;
  readonly spied: SpiedObjects | undefined;
}

/** An argument that is `undefined` by mistake must not pass for none, so this takes the list. */
export function calls(context: CallsContext, args: unknown[]): RecordedCall[] {
  const { mockSet, log, rule } = context;
  const [idOrMock, slot] = args;
  // Some of the mocks that were handed out may be another automocker's.
  const given = (): unknown[] => [
    ...mocksGivenTo(log.all()),
    ...Object.values(rule.settings.args ?? {}),
  ];
  if (args.length === 0) return mockSet.calls(undefined, given());
  if (!mockOf(idOrMock) && !mockSet.records(idOrMock)) {
    return mockSet.calls(recordersFor(context, targetOf('calls', idOrMock, slot)));
  }
  checkArgument('calls', 'slot', slot, NO_SLOT_FOR_A_MOCK);
  return mockSet.calls([idOrMock]);
}

/** Throws if there are none, so that a mistake cannot pass for "no calls". */
function recordersFor({ log, overrides, spied }: CallsContext, target: Target): object[] {
  const { id, slot } = target;
  const answered = log.of(id, slot);
  // An inner automocker may be the one that handed them out.
  const requested = overrides
    .of(id)
    .filter((each) => covers(slot, each.slot) && overrides.wasRequested(each));
  const mocks = [...mocksGivenTo(answered), ...requested.flatMap(mocksOf)];
  const recorders = [...mocks, ...(spied?.of(target) ?? [])];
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
