// One member of a mock on Jest or Vitest. The runner's mock function records the calls, and we
// keep the stubs, so that `calledWith` and the runner's own methods can be ranked together.
import { currentSite } from '../mocks/call-stack.js';
import { observe } from '../mocks/ending.js';
import type { MockOnRunner, Spy, UnusedStub } from '../mocks/runner.js';
import { patch } from '../model/patch.js';
import { isObject, isThenable, type Code } from '../model/values.js';
import { withThis } from './common.js';
import {
  divertStubs,
  matches,
  record,
  type MockFunction,
  type MockLibrary,
} from './mock-function.js';
import { StubGroup, type Stub } from './stub-group.js';

/**
 * The current stubs. They are kept on the dispatcher, so when a reset or `withImplementation` removes
 * or replaces the dispatcher, the stubs go with it.
 */
interface Table {
  readonly general: StubGroup;
  /** What `calledWith` made. */
  readonly branches: Set<JestStyleSpy>;
  /** The stubs of `whenCalledWith`, which Jest itself picks before it asks us. */
  readonly pickedByJest: StubGroup[];
}

/** The implementation that we give the runner. It picks the stub for each call. */
type Dispatcher = Code & { table?: Table };

export class JestStyleSpy implements Spy {
  wasCalled = false;
  wasReset = false;
  readonly mockFunction: MockFunction;
  readonly #install: (code: Code) => unknown;
  readonly #installed: () => Dispatcher | undefined;
  readonly #name: (name: string) => unknown;
  #wasStubbed = false;
  /** Whether `restoreAllMocks` has run. It affects only `spyOn`'s spies, so we keep one to watch. */
  #wasRestored: (() => boolean) | undefined;

  /**
   * A branch is the result of `calledWith(...args)` on another spy, and answers the calls that
   * match.
   */
  constructor(
    private readonly library: MockLibrary,
    private readonly mock: MockOnRunner,
    private readonly fallback: Code,
    private readonly branch?: { readonly of: JestStyleSpy; readonly args: unknown[] },
  ) {
    const fn = (this.mockFunction = library.fn());
    const { withImplementation, whenCalledWith } = fn;
    const chained = branch ? fn : mock.proxy;
    this.#install = fn.mockImplementation;
    this.#installed = fn.getMockImplementation;
    this.#name = fn.mockName;
    divertStubs(fn, chained, (stub) => this.#add(stub));
    patch(fn, {
      getMockImplementation: () => this.#lastingCode(),
      calledWith: (...args) => this.#addBranch(args),
      mockName: (name) => (this.#name(name), chained),
      withImplementation: (code, callback) => {
        const result = withImplementation(this.#newDispatcher(code), callback);
        const outward = (value: unknown): unknown => (value === fn ? mock.withoutThen : value);
        return isThenable(result) ? result.then(outward) : outward(result);
      },
    });
    if (whenCalledWith)
      patch(fn, { whenCalledWith: (...args) => this.#watch(args, whenCalledWith) });
  }

  get isStubbed(): boolean {
    return this.#groups().some(({ latest }) => latest > 0);
  }

  call(self: unknown, args: unknown[]): unknown {
    this.wasCalled = true;
    this.#table().general.noteCall();
    return Reflect.apply(this.mockFunction, self, args);
  }

  member(key: string): unknown {
    this.#table();
    return this.mockFunction[key as keyof MockFunction];
  }

  implement(code: Code): void {
    this.#add({ code, isOnce: false, site: currentSite() });
  }

  clear(): void {
    for (const branch of this.#table().branches) branch.clear();
    this.mockFunction.mockClear();
  }

  reset(): void {
    for (const branch of this.#table().branches) branch.reset();
    this.mockFunction.mockReset();
  }

  stubbedArguments(): (readonly unknown[])[] {
    return this.#groups().flatMap(({ args }) => (args ? [args] : []));
  }

  unusedStubs(): UnusedStub[] {
    return this.#groups().flatMap((group) => group.unused());
  }

  excuseStubs(): void {
    for (const group of this.#groups()) group.excuse();
  }

  #groups(): StubGroup[] {
    const { general, branches, pickedByJest } = this.#table();
    return [general, ...[...branches].flatMap((branch) => branch.#groups()), ...pickedByJest];
  }

  /**
   * The current stubs. A reset by the runner silently removes the dispatcher, so this installs a
   * new one.
   */
  #table(): Table {
    const table = this.#installed()?.table;
    if (table && !this.#wasRestored?.()) return table;
    const dispatcher = this.#newDispatcher();
    this.#install(dispatcher);
    this.#name(this.mock.path);
    this.wasReset = this.#wasStubbed;
    if (this.mock.origin.original) this.#wasRestored = watchForRestore(this.library);
    return dispatcher.table as Table;
  }

  #newDispatcher(code?: Code): Dispatcher {
    const general = new StubGroup(this.branch?.args);
    if (code) general.add({ code, isOnce: false });
    const table: Table = { general, branches: new Set(), pickedByJest: [] };
    const dispatcher: Dispatcher = withThis((self, args) =>
      this.mock.construction.isRunning(self)
        ? this.#construct(self, args)
        : this.#answer(self, args),
    );
    dispatcher.table = table;
    return dispatcher;
  }

  #answer(self: unknown, args: unknown[]): unknown {
    const { general, branches } = this.#table();
    const branch = branches.size > 0 && this.#branchFor(args, general.latest);
    if (branch) return this.#ask(branch, self, args);
    return this.mock.construction.run(general.next() ?? this.fallback, self, args);
  }

  /** The runner sees an ordinary call, so its history needs to learn what `new` gave. */
  #construct(self: unknown, args: unknown[]): unknown {
    const { instances, contexts = [] } = this.mockFunction.mock;
    const index = instances.length - 1;
    const { recordsWhatNewGives } = this.library;
    if (recordsWhatNewGives) instances[index] = contexts[index] = undefined;
    const result = this.#answer(self, args);
    if (!recordsWhatNewGives && !this.mock.construction.hasMade(result)) return result;
    return (instances[index] = contexts[index] = isObject(result) ? result : self);
  }

  #ask(branch: JestStyleSpy, self: unknown, args: unknown[]): unknown {
    const place = this.mockFunction.mock.invocationCallOrder.at(-1) ?? 0;
    return observe(
      () => branch.#answer(self, args),
      (ending) => record(branch.mockFunction, { self, args, place, ...ending }),
    );
  }

  /** The latest branch that matches, if it is later than the stub of number `after`. */
  #branchFor(args: unknown[], after: number): JestStyleSpy | undefined {
    const candidates = [...this.#table().branches]
      .map((branch) => ({ branch, stubs: branch.#table().general }))
      .filter(({ stubs }) => stubs.latest > after)
      .sort((one, other) => other.stubs.latest - one.stubs.latest);
    let best: (typeof candidates)[number] | undefined;
    for (const each of candidates) {
      // A captor records every argument that it is compared with, so skip branches that cannot win.
      if (best && !each.stubs.isCloserThan(best.stubs, args)) continue;
      const isMet = (expected: unknown, index: number): boolean =>
        matches(this.library, args[index], expected);
      if (each.stubs.args?.every(isMet)) best = each;
    }
    return best?.branch;
  }

  #add(stub: Stub): void {
    const { general } = this.#table();
    // A branch's first real stub replaces the one that only passed calls on.
    if (this.branch && general.lastingCode === this.fallback) general.clear();
    general.add(stub);
    // jest-when puts back the implementation that it found, which is no stub that `verify` should
    // report.
    if (!this.branch && stub.code === this.fallback) general.noteCall();
    if (this.branch) this.branch.of.#table().branches.add(this);
    (this.branch?.of ?? this).#noteStub();
  }

  #noteStub(): void {
    this.#wasStubbed = true;
    this.wasReset = false;
  }

  /** What jest-when and vitest-when keep, to answer the calls that their own stubs do not. */
  #lastingCode(): Code {
    const { general, branches } = this.#table();
    const { latest, lastingCode = this.fallback } = general;
    if (![...branches].some((branch) => branch.#table().general.latest > latest))
      return lastingCode;
    return withThis((self, args) => {
      const branch = this.#branchFor(args, latest);
      return branch
        ? this.#ask(branch, self, args)
        : this.mock.construction.run(lastingCode, self, args);
    });
  }

  #addBranch(args: unknown[]): MockFunction {
    // Until it is given a stub, a branch passes its calls on, so `calledWith(captor)` works alone.
    const passOn = withThis((self, actual) =>
      this.mock.construction.run(this.#table().general.next() ?? this.fallback, self, actual),
    );
    const branch = new JestStyleSpy(this.library, this.mock, passOn, { of: this, args });
    branch.implement(passOn);
    return branch.mockFunction;
  }

  #watch(args: unknown[], whenCalledWith: (...args: unknown[]) => MockFunction): MockFunction {
    const stubs = new StubGroup(args);
    this.#table().pickedByJest.push(stubs);
    const fn = whenCalledWith(...args);
    const { mockImplementation, mockImplementationOnce } = fn;
    const answer = withThis((self, actual) =>
      this.mock.construction.run(stubs.next() as Code, self, actual),
    );
    divertStubs(fn, fn, (stub) => {
      stubs.add(stub);
      this.#noteStub();
      (stub.isOnce ? mockImplementationOnce : mockImplementation)(answer);
    });
    return fn;
  }
}

function watchForRestore(library: MockLibrary): () => boolean {
  const holder = { method: (): void => undefined };
  const spy = library.spyOn(holder, 'method');
  return () => holder.method !== spy;
}
