// One member of a mock, as a real Sinon stub.
import { currentSite, type Site } from '../mocks/call-stack.js';
import type { MockOnRunner, Spy, UnusedStub } from '../mocks/runner.js';
import type { Code } from '../model/values.js';

/** Where Sinon keeps what `returns`, `throws` and the like were told. */
type Behaviour = object;

/** What we use of a Sinon stub. The same shape serves for the result of `withArgs`. */
export interface Stub extends Code {
  readonly callCount: number;
  readonly defaultBehavior: Behaviour | null;
  /** The behaviours of `onCall`, by the number of the call. */
  readonly behaviors: readonly (Behaviour | undefined)[];
  /** The results of `withArgs`. */
  readonly fakes: readonly Stub[];
  readonly matchingArguments?: readonly unknown[];
  readonly invoking?: boolean;
  /** A new stub that belongs to no sandbox, but numbers its calls along with this one's. */
  instantiateFake(): Stub;
  withArgs(...args: unknown[]): Stub;
  onCall(index: number): Behaviour;
  callsFake(code: Code): unknown;
  resetHistory(): unknown;
  resetBehavior(): unknown;
}

const STUBBING = /^(returns|resolves|rejects|throws|yields|calls[A-Z]|callThrough)/;

export class SinonSpy implements Spy {
  wasCalled = false;
  readonly #reached = new WeakSet<Behaviour>();
  /** Where the test made a behaviour, or last asked for the result of a `withArgs`. */
  readonly #sites = new WeakMap<object, Site>();

  constructor(
    private readonly stub: Stub,
    private readonly mock: MockOnRunner,
    fallback: Code,
  ) {
    const { withArgs, onCall } = stub;
    const name = { displayName: mock.path, toString: () => mock.path };
    const invoke = (self: unknown, args: unknown[]): unknown => fallback.apply(self, args);
    hide(stub, {
      ...name,
      // A stub with no behaviour for a call asks its parent. Unlike `callsFake`, that survives a
      // reset, and does not get in the way of `yields` or `resolvesArg`.
      parent: { behaviors: [], defaultBehavior: { invoke } },
      // For `callThrough`.
      wrappedMethod: fallback,
      withArgs: (...args: unknown[]) => {
        const fake = hide(withArgs.apply(stub, args), name);
        this.#sites.set(fake, currentSite());
        return fake;
      },
      // `onFirstCall` and the like go through this.
      onCall: (index: number) => {
        const behaviour = onCall.call(stub, index);
        this.#sites.set(behaviour, currentSite());
        return behaviour;
      },
      // For `calledWithNew`. During a call, a yes would make Sinon construct an object of its own.
      [Symbol.hasInstance]: (self: unknown) => !stub.invoking && self === mock.result.proxy,
    });
  }

  get isStubbed(): boolean {
    return this.#stubs().length > 0;
  }

  call(self: unknown, args: unknown[]): unknown {
    this.wasCalled = true;
    const all = [this.stub, ...this.stub.fakes];
    const counts = all.map(({ callCount }) => callCount);
    try {
      return Reflect.apply(this.stub, self, args);
    } finally {
      // Noted now, for the test may reset the history before `verify` asks.
      all.forEach(({ callCount, behaviors, defaultBehavior }, index) => {
        if (callCount === counts[index]) return;
        for (const each of [defaultBehavior, behaviors[counts[index] as number]])
          if (each) this.#reached.add(each);
      });
    }
  }

  member(key: string): unknown {
    const { stub } = this;
    const member: unknown = Reflect.get(stub, key);
    if (typeof member !== 'function') return member;
    // Sinon's methods keep their state on `this`, which must not be the mock.
    return (...args: unknown[]): unknown => {
      const result: unknown = Reflect.apply(member, stub, args);
      if (STUBBING.test(key)) this.#awaitCall();
      return result === stub ? this.mock.proxy : result;
    };
  }

  implement(code: Code): void {
    this.stub.callsFake(code);
    this.#awaitCall();
  }

  clear(): void {
    this.stub.resetHistory();
  }

  reset(): void {
    this.stub.resetHistory();
    this.stub.resetBehavior();
  }

  unusedStubs(): UnusedStub[] {
    return this.#stubs().filter(({ behaviour }) => !this.#reached.has(behaviour));
  }

  #stubs(): (UnusedStub & { behaviour: Behaviour })[] {
    return [this.stub, ...this.stub.fakes].flatMap((stub) =>
      [stub.defaultBehavior, ...stub.behaviors].flatMap((behaviour, index) =>
        behaviour
          ? {
              behaviour,
              args: stub.matchingArguments,
              isOnce: index > 0,
              site: this.#sites.get(behaviour) ?? this.#sites.get(stub),
            }
          : [],
      ),
    );
  }

  /** Sinon changes the default behaviour in place. */
  #awaitCall(): void {
    const behaviour = this.stub.defaultBehavior as Behaviour;
    this.#reached.delete(behaviour);
    this.#sites.set(behaviour, currentSite());
  }
}

/** Sets members that do not show when the stub is printed. */
function hide(stub: Stub, members: object): Stub {
  for (const key of Reflect.ownKeys(members)) {
    const value: unknown = Reflect.get(members, key);
    Object.defineProperty(stub, key, { value, writable: true, configurable: true });
  }
  return stub;
}
