// One member of a mock on Jest or Vitest. The runner's mock function records the calls, and we
// keep the stubs, so that `calledWith` and the runner's own methods can be ranked together.
import { patch } from '../model/patch.js';
import { currentSite } from '../mocks/call-stack.js';
import type { Spy, UnusedStub } from '../mocks/runner.js';
import type { Code } from '../model/values.js';
import { divertStubs, startsWith, type MockFunction, type MockLibrary } from './mock-function.js';
import { StubGroup, type GivenStub } from './stub-group.js';

/** What one `calledWith(…)` made. */
interface Branch {
  readonly args: readonly unknown[];
  readonly stubs: StubGroup;
  /** Records the calls that the branch answers. */
  readonly fn: MockFunction;
}

export class JestStyleSpy implements Spy {
  wasCalled = false;
  readonly #fn: MockFunction;
  readonly #install: (code: Code) => unknown;
  readonly #installed: () => Code | undefined;
  #general = new StubGroup();
  #branches: readonly Branch[] = [];
  /** The stubs of `whenCalledWith`, which Jest itself picks before it asks us. */
  #pickedByJest: readonly StubGroup[] = [];

  constructor(
    private readonly library: MockLibrary,
    private readonly fallback: Code,
  ) {
    const fn = (this.#fn = library.fn());
    const { mockImplementation, getMockImplementation, whenCalledWith } = fn;
    this.#install = mockImplementation;
    this.#installed = getMockImplementation;
    divertStubs(fn, (stub) => this.#add(stub));
    patch(fn, {
      getMockImplementation: () => this.#implementation(),
      calledWith: (...args) => this.#branch(args),
    });
    if (whenCalledWith)
      patch(fn, { whenCalledWith: (...args) => this.#watch(args, whenCalledWith) });
  }

  get isStubbed(): boolean {
    return this.#groups().some(({ latest }) => latest > 0);
  }

  call(self: unknown, args: unknown[]): unknown {
    this.wasCalled = true;
    this.#catchUp();
    this.#general.noteCall();
    return Reflect.apply(this.#fn, self, args);
  }

  member(key: string): unknown {
    this.#catchUp();
    return Reflect.get(this.#fn, key);
  }

  implement(code: Code): void {
    this.#add({ code, isOnce: false, site: currentSite() });
  }

  clear(): void {
    this.#fn.mockClear();
  }

  reset(): void {
    this.#fn.mockReset();
  }

  unusedStubs(): UnusedStub[] {
    return this.#groups().flatMap((group) => group.unused());
  }

  #groups(): StubGroup[] {
    this.#catchUp();
    const branches = this.#branches.filter(isInForce).map(({ stubs }) => stubs);
    return [this.#general, ...branches, ...this.#pickedByJest];
  }

  /** The runner's resets remove the implementation, and do not tell us. */
  #catchUp(): void {
    if (this.#installed()) return;
    this.#general = new StubGroup();
    this.#branches = this.#pickedByJest = [];
    this.#install(withThis((self, args) => this.#answer(self, args)));
  }

  #answer(self: unknown, args: unknown[]): unknown {
    const branch = this.#branchFor(args, this.#general.latest);
    return Reflect.apply(branch?.fn ?? this.#general.next() ?? this.fallback, self, args);
  }

  /** The latest branch that matches, if it is later than the stub of number `after`. */
  #branchFor(args: unknown[], after: number): Branch | undefined {
    if (this.#branches.length === 0) return undefined;
    const candidates = this.#branches
      .filter((branch) => branch.stubs.latest > after && isInForce(branch))
      .sort((one, other) => other.stubs.latest - one.stubs.latest);
    let best: Branch | undefined;
    for (const branch of candidates) {
      // A captor takes every argument that it is compared with, so losers are not compared.
      if (best && !branch.stubs.isCloserThan(best.stubs, args)) continue;
      if (startsWith(this.library, args, branch.args)) best = branch;
    }
    return best;
  }

  #add(stub: GivenStub): void {
    this.#catchUp();
    this.#general.add(stub);
    // jest-when puts back what it found.
    if (stub.code === this.fallback) this.#general.noteCall();
  }

  /** What jest-when and vitest-when keep, to answer the calls that their own stubs do not. */
  #implementation(): Code {
    this.#catchUp();
    const { latest, lastingCode = this.fallback } = this.#general;
    if (!this.#branches.some(({ stubs }) => stubs.latest > latest)) return lastingCode;
    return withThis((self, args) =>
      Reflect.apply(this.#branchFor(args, latest)?.fn ?? lastingCode, self, args),
    );
  }

  #branch(args: unknown[]): MockFunction {
    this.#catchUp();
    const stubs = new StubGroup(args);
    const fn = this.library.fn();
    const { mockImplementation } = fn;
    // Until it is given a stub, a branch passes its calls on. A captor needs no more.
    const passOn = withThis((self, args) =>
      Reflect.apply(this.#general.next() ?? this.fallback, self, args),
    );
    const answer = withThis((self, args) => Reflect.apply(stubs.next() ?? passOn, self, args));
    mockImplementation(answer);
    stubs.add({ code: passOn, isOnce: false, site: currentSite() });
    divertStubs(fn, (stub) => {
      if (!fn.getMockImplementation() || stubs.lastingCode === passOn) stubs.clear();
      mockImplementation(answer);
      stubs.add(stub);
    });
    this.#branches = [...this.#branches, { args, stubs, fn }];
    return fn;
  }

  #watch(args: unknown[], whenCalledWith: (...args: unknown[]) => MockFunction): MockFunction {
    this.#catchUp();
    const stubs = new StubGroup(args);
    const fn = whenCalledWith(...args);
    const { mockImplementation, mockImplementationOnce } = fn;
    const answer = withThis((self, args) => Reflect.apply(stubs.next() as Code, self, args));
    divertStubs(fn, (stub) => {
      stubs.add(stub);
      (stub.isOnce ? mockImplementationOnce : mockImplementation)(answer);
    });
    this.#pickedByJest = [...this.#pickedByJest, stubs];
    return fn;
  }
}

/** The test may reset a branch by itself. */
function isInForce({ fn }: Branch): boolean {
  return fn.getMockImplementation() !== undefined;
}

function withThis(answer: (self: unknown, args: unknown[]) => unknown): Code {
  return function (this: unknown, ...args) {
    return answer(this, args);
  };
}
