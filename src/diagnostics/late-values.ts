// Values that the test set on a mock after the only read of them.
import { pathTo, type MockState } from '../mocks/mock-state.js';
import { classOf } from '../model/binding.js';
import { lineage } from '../parser/class-source.js';
import type { RequestLog } from '../resolution/request-log.js';
import { lineOf } from './stub-site.js';

export const SET_IT_EARLIER =
  'Set a value before the code reads it. A constructor that copies it does so at the first read of classUnderTest.';

/** An assignment to a member of anything but `this`. */
const ASSIGNMENT = /(?<!\bthis)\.([\w$]+)\s*(?:\+\+|--|(?:[-+*/%|&]|\|\||&&|\?\?)?=(?!=))/g;

export function describeLateValues(mocks: readonly MockState[], log: RequestLog): string[] {
  let assignedByCode: Set<PropertyKey | undefined> | undefined;
  return mocks.flatMap(({ path, lateValues }) =>
    (lateValues?.all() ?? []).flatMap(([key, { site, isAssignment }]) => {
      if (isAssignment && (assignedByCode ??= membersAssignedByClasses(log)).has(key)) return [];
      const line = lineOf(site);
      return `${pathTo(path, key)} was set after it was read, and nothing read the new value.${line ? ` It was set at ${line}.` : ''}`;
    }),
  );
}

/** A mock cannot tell who assigns to it, but the source of the real classes shows if they might. */
function membersAssignedByClasses(log: RequestLog): Set<string | undefined> {
  const built = new Set(log.products().flatMap(({ step }) => classOf(step.binding) ?? []));
  const sources = [...built].flatMap(lineage).map((type) => Function.prototype.toString.call(type));
  return new Set([...sources.join('\n').matchAll(ASSIGNMENT)].map(([, member]) => member));
}
