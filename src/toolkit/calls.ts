// `calls`: finds the mocks and spies that the test means.
import { problem } from '../model/error.js';
import { nameOf } from '../model/identifier.js';
import { pathOf } from '../model/request.js';
import { nameWithSlot, type Target } from '../model/slot.js';
import { mocksGivenTo, type RequestLog } from '../resolution/request-log.js';
import type { Spies } from './get-spy.js';

/** Throws if there are none, so that a mistake cannot pass for "no calls". */
export function recordersFor(log: RequestLog, spies: Spies | undefined, target: Target): object[] {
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
