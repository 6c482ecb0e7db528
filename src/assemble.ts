import { addNote } from './diagnostics/error-note.js';
import { rememberHeldObjects } from './diagnostics/hints.js';
import { explainWaiting } from './diagnostics/waiting.js';
import { adapterOf, type Adapter } from './inversify/adapter.js';
import { createAdapter } from './inversify/installed.js';
import { MockSet } from './mocks/mock-set.js';
import type { Runner } from './mocks/runner.js';
import type { Identifier } from './model/identifier.js';
import type { AutoMockerOptions } from './model/options.js';
import { adoptGlobal } from './resolution/application-container.js';
import { IsBound } from './resolution/is-bound.js';
import { MockSetUps } from './resolution/mock-set-ups.js';
import { MocksByIdentifier } from './resolution/mocks-by-identifier.js';
import { Modules } from './resolution/modules.js';
import { Overrides } from './resolution/overrides.js';
import { RequestLog } from './resolution/request-log.js';
import { Resolver } from './resolution/resolver.js';
import type { Failure } from './resolution/root-resolution.js';
import { Rule } from './resolution/rule.js';
import { StaleConstants } from './resolution/stale-constants.js';
import { Subject } from './resolution/subject.js';
import { Teardown } from './resolution/teardown.js';
import { Wire } from './resolution/wire.js';

/** The objects that make up one automocker. Only `AutoMockerBase` sees them all. */
export interface Parts {
  readonly mockSet: MockSet;
  readonly mocks: MocksByIdentifier;
  readonly setUps: MockSetUps;
  readonly adapter: Adapter;
  readonly log: RequestLog;
  readonly overrides: Overrides;
  readonly isBound: IsBound;
  readonly rule: Rule;
  readonly modules: Modules;
  readonly resolver: Resolver;
  readonly subject: Subject;
  readonly teardown: Teardown;
  /** Those of the outer automocker: the nearest one whose container is an ancestor of ours. */
  readonly outer: () => Parts | undefined;
}

/** Makes the parts from the bottom up, and hands each the ones that it needs. */
export function assemble(
  runner: Runner,
  id: Identifier | undefined,
  options: AutoMockerOptions,
): Parts {
  const adapter = createAdapter(options);
  const outer = (): Parts | undefined =>
    adapterOf(adapter.outerContainer)?.owner as Parts | undefined;
  const isBuilding = (): boolean => resolver.currentStep !== undefined;
  const mockSet = new MockSet(options.mocks ?? 'loose', runner, isBuilding);
  const setUps = new MockSetUps(outer);
  const mocks = new MocksByIdentifier(mockSet, setUps);
  const log = new RequestLog();
  const overrides = new Overrides(adapter, log, outer);
  const isBound = new IsBound(overrides, options.overridesAreBound ?? false);
  const adopts = Boolean(options.globalContainer ?? options.createContainer);
  const isParentUndefined = !adopts && 'parent' in options && options.parent === undefined;
  const settings = { ...options, subject: id, isParentUndefined };
  const rule = new Rule(settings, adapter, overrides, mocks, log);
  const modules = new Modules(adapter, rule, log, outer);
  const forgetInstances = (): void => (rule.classBindings.clear(), overrides.forgetComputed());
  const wire =
    (options.wire ?? options.createContainer) &&
    new Wire(options, { adapter, modules, log, forgetInstances });
  const watchForFailure = (): ((failure: Failure) => void) => {
    const since = mockSet.unstubbedCount;
    return ({ error, ...where }) => addNote(parts, error, { ...where, since });
  };
  const shared = { adapter, log, overrides, isBound, rule, modules, outer };
  const staleConstants = adopts ? new StaleConstants(shared) : undefined;
  const resolver = new Resolver({ wire, staleConstants, watchForFailure, ...shared });
  const subject = new Subject(id, resolver, adapter);
  const teardown = new Teardown(adapter, explainWaiting(adapter, mockSet));
  const parts: Parts = { mockSet, mocks, setUps, resolver, subject, teardown, ...shared };
  adapter.owner = parts;
  if (options.globalContainer) adoptGlobal(adapter, options.globalContainer);
  if (adopts) {
    teardown.addFirst(() => adapter.adoption && (adapter.adoption.mayBeEnded = true));
    teardown.addFirst(() => rememberHeldObjects(parts));
    // Callbacks run in reverse, so this one runs last. The others may still need the container.
    teardown.add(() => (options.createContainer ? wire?.dispose() : adapter.release()));
  }
  return parts;
}
