import { problem, type AutoMockerError } from '../model/error.js';
import type { MockMode } from '../model/options.js';
import { isObject, type Code } from '../model/values.js';
import { MockConstruction } from './construction.js';
import { observe } from './ending.js';
import type { LateValues } from './late-values.js';
import { pathTo, type MockOwner, type MockState, type Origin } from './mock-state.js';
import { inheritedBy, methodBehind } from './mocked-class.js';
import { createTarget, Traps } from './proxy.js';
import { QuietPromise } from './quiet-promise.js';
import type { BuiltIn, Spy } from './runner.js';

// A mock never runs out of members or results, so a loop that waits for that would never end.
const MAX_MEMBER_DEPTH = 1000;
const MAX_CALLS = 100_000;

/** A mock. Members, results and the spy are made on first use. */
export class Mock implements MockState {
  readonly target: object;
  readonly proxy: object;
  assigned: Set<PropertyKey> | undefined;
  existingSpy: Spy | undefined;
  lateValues: LateValues | undefined;
  wasPrinted = false;
  readAt = 0;
  readonly #traps = new Traps(this);
  readonly depth: number;
  #mode: MockMode | undefined;
  #members: Map<PropertyKey, Mock> | undefined;
  #result: Mock | undefined;
  #withoutThen: object | undefined;
  #madeUpAnswers = 0;
  #construction: MockConstruction | undefined;
  /** Whether the current call was passed on to a mock function on the class's prototype. */
  #wasPassedOn = false;

  constructor(
    readonly set: MockOwner,
    readonly path: string,
    readonly origin: Origin = {},
  ) {
    this.target = createTarget(path);
    this.proxy = this.#traps.newProxy();
    this.depth = origin.parent ? origin.parent.depth + 1 : 0;
    if (this.depth > MAX_MEMBER_DEPTH)
      throw endless(set, `${path.slice(0, 80)}… is ${MAX_MEMBER_DEPTH} members deep`);
  }

  get mode(): MockMode {
    return this.#mode ?? this.origin.parent?.mode ?? this.set.mode;
  }

  set mode(mode: MockMode) {
    this.#mode = mode;
  }

  get spy(): Spy {
    if (this.existingSpy) return this.existingSpy;
    const answer = this.#answerWithoutStub.bind(this);
    return (this.existingSpy = this.set.runner.createSpy(this, function (this: unknown, ...args) {
      return answer(this, args, new.target);
    }));
  }

  get construction(): MockConstruction {
    return (this.#construction ??= new MockConstruction(this));
  }

  get isFunction(): boolean {
    const spy = this.existingSpy;
    return (
      (spy !== undefined && (spy.wasCalled || spy.isStubbed || spy.wasReset)) ||
      methodBehind(this) !== undefined
    );
  }

  get isThenable(): boolean {
    return this.mode === 'recursive' && this.origin.parent !== undefined;
  }

  get withoutThen(): object {
    return this.isThenable ? (this.#withoutThen ??= this.#traps.newProxy()) : this.proxy;
  }

  get result(): Mock {
    return (this.#result ??= new Mock(this.set, `${this.path}()`, { parent: this }));
  }

  isProxy(value: unknown): boolean {
    return value === this.proxy || (isObject(value) && value === this.#withoutThen);
  }

  member(key: PropertyKey, builtIn?: BuiltIn): Mock {
    // The methods of a constructor's prototype are those of its instances.
    const isShared = this.origin.key === 'prototype' && !builtIn;
    const parent = isShared ? (this.origin.parent?.result as Mock) : this;
    let member = parent.#members?.get(key);
    if (!member) {
      member = new Mock(this.set, pathTo(this.path, key), { parent, key, builtIn });
      (parent.#members ??= new Map()).set(key, member);
    }
    return member;
  }

  gives(key: PropertyKey, value: unknown): boolean {
    if (!this.assigned?.has(key)) return this.#members?.get(key)?.isProxy(value) === true;
    const member = Reflect.getOwnPropertyDescriptor(this.target, key) ?? {};
    return 'value' in member && Object.is(member.value, value);
  }

  isSetUp(key: PropertyKey): boolean {
    if (this.assigned?.has(key)) return true;
    const below = this.#members?.get(key)?.tree() ?? [];
    return below.some((mock) => mock.existingSpy?.isStubbed || mock.assigned?.size);
  }

  wasMemberCalled(key: PropertyKey): boolean {
    return this.#members?.get(key)?.existingSpy?.wasCalled === true;
  }

  tree(): Mock[] {
    const mocks: Mock[] = [this];
    for (const mock of mocks) {
      if (mock.#members) mocks.push(...mock.#members.values());
      if (mock.#result) mocks.push(mock.#result);
    }
    return mocks;
  }

  spies(): Spy[] {
    return this.tree().flatMap(({ existingSpy }) => existingSpy ?? []);
  }

  call(self: unknown, args: unknown[]): unknown {
    const inherited = inheritedBy(this);
    return QuietPromise.release(
      this.#isForBuiltIn(args) && !inherited && !this.spy.isStubbed
        ? this.#callBuiltIn(self, args)
        : this.#callSpy(self, args, inherited),
    );
  }

  /** Drops calls, stubs and assigned members, at every depth. */
  forget(): void {
    for (const mock of this.tree()) {
      mock.existingSpy?.reset();
      if (mock.existingSpy) mock.existingSpy.wasCalled = false;
      mock.#madeUpAnswers = mock.readAt = 0;
      mock.lateValues = undefined;
      for (const key of mock.assigned ?? []) Reflect.deleteProperty(mock.proxy, key);
    }
  }

  countMadeUpAnswer(): void {
    if (++this.#madeUpAnswers > MAX_CALLS)
      throw endless(this.set, `${this.path} was used ${MAX_CALLS} times`);
  }

  #isForBuiltIn(args: unknown[]): boolean {
    const { builtIn } = this.origin;
    return builtIn !== undefined && builtIn.serves?.(args) !== false;
  }

  /**
   * A call of an unstubbed `toString` or the like. Assertions see it, but `calls` and the order of
   * calls do not.
   */
  #callBuiltIn(self: unknown, args: unknown[]): unknown {
    const { set } = this;
    set.unlistedCalls.add(args);
    return observe(
      () => this.origin.builtIn?.answer(args),
      (ending) =>
        set.runner.record(this.spy.mockFunction, {
          self,
          args,
          place: latestPlace(set),
          ...ending,
        }),
    );
  }

  #callSpy(self: unknown, args: unknown[], inherited?: Code): unknown {
    const { set, spy } = this;
    set.latestCalled = spy;
    if (!inherited) return spy.call(self, args);
    return observe(
      () => spy.call(self, args),
      (ending) => {
        if (!this.#wasPassedOn)
          set.runner.record(inherited, { self, args, place: latestPlace(set, spy), ...ending });
        this.#wasPassedOn = false;
      },
    );
  }

  /** `newTarget` is there if the runner itself constructs, as Sinon's `callThroughWithNew` does. */
  #answerWithoutStub(self: unknown, args: unknown[], newTarget: unknown): unknown {
    const { original, receiver } = this.origin;
    if (original && newTarget) return Reflect.construct(original, args);
    if (original) return this.construction.run(original, receiver ? receiver(self) : self, args);
    const inherited = inheritedBy(this);
    if (!inherited) return this.#makeUpAnswer(self, args);
    try {
      return this.set.runner.callOr(inherited, self, args, () => this.#makeUpAnswer(self, args));
    } finally {
      this.#wasPassedOn = true;
    }
  }

  #makeUpAnswer(self: unknown, args: unknown[]): unknown {
    if (this.#isForBuiltIn(args)) return this.origin.builtIn?.answer(args);
    const { set, path, mode } = this;
    const call = { path, args, mode, wasReset: this.spy.wasReset };
    if (mode === 'strict') throw set.refuse(call, this.spy);
    set.noteUnstubbed(call);
    if (mode === 'loose') return undefined;
    this.countMadeUpAnswer();
    return this.construction.isRunning(self) ? self : this.result.proxy;
  }
}

function latestPlace({ runner, latestCalled }: MockOwner, spy = latestCalled): number {
  return (spy && runner.historyOf(spy.mockFunction).places.at(-1)) ?? 0;
}

function endless({ runner }: MockOwner, symptom: string): AutoMockerError {
  return problem('UNSTUBBED_CALL', {
    what: `${symptom} without a stub. The code seems to loop until it gets an empty value, but a mock always gives another mock.`,
    fix: `Stub the member that ends the loop: stub(id, { parent: undefined }), or ${runner.words.returns}(undefined).`,
  });
}
