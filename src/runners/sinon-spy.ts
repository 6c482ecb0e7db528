// One member of a mock, as a real Sinon stub.
import sinon from 'sinon';
import { currentSite, type Site } from '../mocks/call-stack.js';
import type { MockOnRunner, Spy, UnusedStub } from '../mocks/runner.js';
import { defineMembers } from '../model/patch.js';
import { isObject, type Code } from '../model/values.js';
import { withThis } from './common.js';
import {
  isMadeUp,
  likelyCallbacksFirst,
  parentThat,
  type Behaviour,
  type SinonCall,
  type SinonFunction,
} from './sinon-function.js';

/** The functions on a behaviour that do not say what it answers. */
const NO_STUBBING = /^(on\w*Call|withArgs|usingPromise|promiseLibrary|stub)$/;

export class SinonSpy implements Spy {
  wasCalled = false;
  #wasStubbed = false;
  /** The behaviours that wait for a call, and where the test last changed each. */
  readonly #unreached = new WeakMap<Behaviour, Site>();

  constructor(
    readonly mockFunction: SinonFunction,
    private readonly mock: MockOnRunner,
    fallback: Code,
  ) {
    const stub = mockFunction;
    const { withArgs } = stub;
    defineMembers(this.#adopt(stub), {
      parent: parentThat((self, args) =>
        this.#answer(self, () => Reflect.apply(fallback, self, args)),
      ),
      // For `callThrough`.
      wrappedMethod: fallback,
      withArgs: (...args: unknown[]) => {
        const known = stub.fakes.length;
        const fake = withArgs.apply(stub, args);
        return stub.fakes.length > known ? this.#adopt(fake) : fake;
      },
      // For `calledWithNew`. It is false during a call, or Sinon would construct an object of its own.
      [Symbol.hasInstance]: (self: unknown) => !stub.invoking && mock.construction.hasMade(self),
    });
  }

  get isStubbed(): boolean {
    return this.#behaviours().length > 0;
  }

  get wasReset(): boolean {
    return this.#wasStubbed && !this.isStubbed;
  }

  call(self: unknown, args: unknown[]): unknown {
    // `sinon.match` takes a function for a test, and calls it as a method of the matcher.
    if (isMatcherFor(self, this.mock)) return this.mock.isProxy(args[0]);
    this.wasCalled = true;
    this.#reach(this.mockFunction.defaultBehavior);
    return Reflect.apply(this.mockFunction, self, args);
  }

  member(key: string): unknown {
    const member: unknown = Reflect.get(this.mockFunction, key);
    if (typeof member !== 'function') return member;
    // Sinon's methods keep their state on `this`, which must not be the mock.
    return (...args: unknown[]) => this.#outward(Reflect.apply(member, this.mockFunction, args));
  }

  implement(code: Code): void {
    this.mockFunction.callsFake(code);
  }

  clear(): void {
    this.mockFunction.resetHistory();
  }

  reset(): void {
    this.clear();
    this.mockFunction.resetBehavior();
  }

  stubbedArguments(): (readonly unknown[])[] {
    const stubs = new Set(this.#behaviours().map(({ stub }) => stub));
    return [...stubs].flatMap(({ matchingArguments: args }) => (args ? [args] : []));
  }

  unusedStubs(): UnusedStub[] {
    return this.#behaviours().flatMap((behaviour) => {
      const site = this.#unreached.get(behaviour);
      const { matchingArguments: args, defaultBehavior } = behaviour.stub;
      return site ? { args, site, isOnce: behaviour !== defaultBehavior } : [];
    });
  }

  excuseStubs(): void {
    for (const behaviour of this.#behaviours()) this.#reach(behaviour);
  }

  #behaviours(): Behaviour[] {
    return [this.mockFunction, ...this.mockFunction.fakes].flatMap((stub) =>
      [stub.defaultBehavior, ...stub.behaviors].flatMap((behaviour) => behaviour ?? []),
    );
  }

  /** Names the stub, or a result of its `withArgs`, and watches each behaviour that it gets. */
  #adopt(stub: SinonFunction): SinonFunction {
    const { onCall, getCall } = stub;
    let current = stub.defaultBehavior && this.#watch(stub.defaultBehavior);
    Object.defineProperty(stub, 'defaultBehavior', {
      get: () => current,
      set: (next: Behaviour | null) => {
        if (next !== current) current = next && this.#watch(next);
      },
    });
    return defineMembers(stub, {
      displayName: this.mock.path,
      toString: () => this.mock.path,
      // `onFirstCall` and the like go through this.
      onCall: (index: number) => (stub.behaviors[index] ??= this.#watch(onCall.call(stub, index))),
      getCall: (index: number) => yieldingToCallbacks(getCall.call(stub, index)),
    });
  }

  /**
   * Wraps a behaviour in a proxy, which is the only way to learn when it is set and when it
   * answers.
   */
  #watch(behaviour: Behaviour): Behaviour {
    const get = (_behaviour: Behaviour, key: string): unknown => {
      const member: unknown = Reflect.get(behaviour, key);
      if (typeof member !== 'function' || NO_STUBBING.test(key)) return member;
      if (key === 'invoke' || key === 'isPresent') {
        // The default behaviour counts as used, even if `onCall` answers in its place.
        this.#reach(watched);
        this.#reach(behaviour.stub.defaultBehavior);
        return key === 'invoke' ? answer : member.bind(behaviour);
      }
      return (...args: unknown[]): unknown => {
        const result: unknown = Reflect.apply(member, behaviour, this.#translate(key, args));
        this.#unreached.set(watched, currentSite());
        this.#wasStubbed = true;
        return this.#outward(result);
      };
    };
    const answer: Behaviour['invoke'] = (self, args) =>
      this.#answer(self, () => invoke(behaviour, self, Array.from(args)));
    const watched = new Proxy(behaviour, { get });
    return watched;
  }

  /**
   * Corrects two cases: Sinon would call the mock in `throws(mock)`, and call a class in
   * `callsFake` without `new`.
   */
  #translate(method: string, args: unknown[]): unknown[] {
    const [first] = args;
    if (/^throws(Exception)?$/.test(method) && isMadeUp(first)) return [() => first];
    if (method !== 'callsFake' || typeof first !== 'function') return args;
    return [withThis((self, given) => this.mock.construction.run(first as Code, self, given))];
  }

  #reach(behaviour: Behaviour | null): void {
    this.#unreached.delete(behaviour as Behaviour);
  }

  /** Sinon sees an ordinary call, so its history needs to learn what `new` gave. */
  #answer(self: unknown, run: () => unknown): unknown {
    const isNew = this.mock.construction.isRunning(self);
    const result = run();
    return isNew && !isObject(result) ? self : result;
  }

  /** Chained methods return the mock, because a call of the bare Sinon stub would bypass it. */
  #outward(result: unknown): unknown {
    return result === this.mockFunction ? this.mock.proxy : result;
  }
}

function isMatcherFor(self: unknown, mock: MockOnRunner): boolean {
  const { isMatcher } = sinon.match as unknown as { isMatcher(value: unknown): boolean };
  return isMatcher(self) && isMadeUp(mock.proxy) && mock.isProxy((self as { test: unknown }).test);
}

/** Answers as the behaviour says, but picks the callback for `yields` and its like by ourselves. */
function invoke(behaviour: Behaviour, self: unknown, args: unknown[]): unknown {
  const { callArgAt = 0, callArgProp } = behaviour;
  if (callArgAt >= 0) return behaviour.invoke(self, args);
  const callback = likelyCallbacksFirst(callArgAt === -1 ? args : args.toReversed())
    .map((each) =>
      callArgProp ? (Object(each) as Record<PropertyKey, unknown>)[callArgProp] : each,
    )
    .find((each) => typeof each === 'function');
  if (!callback) return behaviour.invoke(self, args);
  const all = callArgProp ? [...args, callback] : args;
  const atIndex = Object.create(behaviour, {
    callArgAt: { value: all.indexOf(callback) },
  }) as Behaviour;
  return atIndex.invoke(self, all);
}

/** The same for `yield` and its like, which a test calls afterwards. */
function yieldingToCallbacks(call: SinonCall | null): SinonCall | null {
  if (!call?.args.some(isMadeUp)) return call;
  const reordered =
    (method: Code) =>
    (...given: unknown[]): unknown =>
      method.apply(
        Object.create(call, { args: { value: likelyCallbacksFirst(call.args) } }),
        given,
      );
  return defineMembers(call, {
    yieldOn: reordered(call.yieldOn),
    yieldToOn: reordered(call.yieldToOn),
  });
}
