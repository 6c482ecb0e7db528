import { problem, type AutoMockerError } from '../model/error.js';
import { nameOf } from '../model/identifier.js';
import type { MockMode } from '../model/options.js';
import { isObject, type Code } from '../model/values.js';
import type { MockOwner, MockState, Origin } from './mock-state.js';
import { createTarget, Traps } from './proxy.js';
import { QuietPromise } from './quiet-promise.js';
import type { Spy } from './runner.js';

// A mock never runs out of members or results, so a loop that waits for that would never end.
const MAX_DEPTH = 1000;
const MAX_CALLS = 100_000;

/** A mock. Members, results and the spy are made on first use. */
export class Mock implements MockState {
  readonly #target = createTarget();
  readonly proxy: object;
  assigned: Set<PropertyKey> | undefined;
  existingSpy: Spy | undefined;
  wasPrinted = false;
  readonly #traps = new Traps(this);
  readonly depth: number;
  #mode: MockMode | undefined;
  #members: Map<PropertyKey, Mock> | undefined;
  #result: Mock | undefined;
  #withoutThen: object | undefined;
  #madeUpAnswers = 0;

  constructor(
    readonly set: MockOwner,
    readonly path: string,
    readonly origin: Origin = {},
  ) {
    this.proxy = new Proxy(this.#target, this.#traps);
    this.depth = origin.parent ? origin.parent.depth + 1 : 0;
    if (this.depth > MAX_DEPTH)
      throw endless(set, `${path.slice(0, 80)}… is ${MAX_DEPTH} members deep`);
  }

  get mode(): MockMode {
    return this.#mode ?? this.origin.parent?.mode ?? this.set.mode;
  }

  set mode(mode: MockMode) {
    this.#mode = mode;
  }

  get spy(): Spy {
    if (this.existingSpy) return this.existingSpy;
    const answer = this.origin.fallback ?? this.unstubbed.bind(this);
    return (this.existingSpy = this.set.runner.createSpy(this, answer));
  }

  get isThenable(): boolean {
    return this.mode === 'recursive' && this.origin.parent !== undefined;
  }

  get withoutThen(): object {
    return this.isThenable
      ? (this.#withoutThen ??= new Proxy(this.#target, this.#traps))
      : this.proxy;
  }

  get result(): Mock {
    return (this.#result ??= new Mock(this.set, `${this.path}()`, { parent: this }));
  }

  isProxy(value: unknown): boolean {
    return value === this.proxy || (isObject(value) && value === this.#withoutThen);
  }

  member(key: PropertyKey, fallback?: Code): Mock {
    let member = this.#members?.get(key);
    if (!member) {
      const path = this.path + (typeof key === 'symbol' ? `[${nameOf(key)}]` : `.${key}`);
      member = new Mock(this.set, path, { parent: this, fallback });
      (this.#members ??= new Map()).set(key, member);
    }
    return member;
  }

  isSetUp(key: PropertyKey): boolean {
    if (this.assigned?.has(key)) return true;
    const below = this.#members?.get(key)?.tree() ?? [];
    return below.some((mock) => mock.existingSpy?.isStubbed || mock.assigned?.size);
  }

  wasMemberCalled(key: PropertyKey): boolean {
    const member = this.#members?.get(key);
    return member?.existingSpy?.wasCalled === true && !member.origin.fallback;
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
    return QuietPromise.release(this.spy.call(self, args));
  }

  /** Drops calls, stubs and assigned members, at every depth. */
  forget(): void {
    for (const mock of this.tree()) {
      mock.existingSpy?.reset();
      mock.#madeUpAnswers = 0;
      for (const key of mock.assigned ?? []) Reflect.deleteProperty(mock.proxy, key);
    }
  }

  unstubbed(...args: unknown[]): unknown {
    const { set, path, mode } = this;
    if (mode === 'strict') throw set.refuse({ path, args });
    set.noteUnstubbed({ path, args, mode });
    if (mode === 'loose') return undefined;
    this.countMadeUpAnswer();
    return this.result.proxy;
  }

  countMadeUpAnswer(): void {
    if (++this.#madeUpAnswers > MAX_CALLS)
      throw endless(this.set, `${this.path} was used ${MAX_CALLS} times`);
  }
}

function endless({ runner }: MockOwner, symptom: string): AutoMockerError {
  return problem('UNSTUBBED_CALL', {
    what: `${symptom} without a stub. The code seems to loop until it gets an empty value, but a mock always gives another mock.`,
    fix: `Stub the member that ends the loop: stub(id, { parent: undefined }), or ${runner.words.returns}(undefined).`,
  });
}
