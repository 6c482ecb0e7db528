import { problem, type AutoMockerError } from '../errors.js';
import { isObject, nameOf, type Class } from '../identifiers.js';
import type { MockFamily } from './family.js';
import { createTarget, MOCK, Traps } from './proxy.js';
import { Spy, type Code, type SpyFactory } from './spy.js';

export interface Origin {
  /** The mock of which this one is a member or a result. */
  parent?: Mock;
  /** The class of which it is an instance. */
  type?: Class | undefined;
  /** Answers unstubbed calls in place of the mode. */
  fallback?: Code | undefined;
  /** The real function that it spies on. */
  original?: Code;
}

// A mock never runs out of members or results, so a loop that waits for that would never end.
const MAX_DEPTH = 1000;
const MAX_CALLS = 100_000;

/** The state behind a mock's proxy. Members, results and the spy are made on first use. */
export class Mock {
  readonly target = createTarget();
  readonly proxy: object;
  /** The members that were assigned or stubbed. They live on `target`. */
  assigned: Set<PropertyKey> | undefined;
  existingSpy: Spy | undefined;
  wasPrinted = false;
  readonly #traps = new Traps(this);
  readonly #depth: number;
  #members: Map<PropertyKey, Mock> | undefined;
  #result: Mock | undefined;
  #settled: object | undefined;
  #madeUpAnswers = 0;

  constructor(
    readonly family: MockFamily,
    readonly path: string,
    readonly origin: Origin = {},
  ) {
    this.proxy = new Proxy(this.target, this.#traps);
    this.#depth = origin.parent ? origin.parent.#depth + 1 : 0;
    if (this.#depth > MAX_DEPTH)
      throw endless(`${path.slice(0, 80)}… is ${MAX_DEPTH} members deep`);
    if (!origin.parent) family.roots.push(this);
  }

  static of(value: unknown): Mock | undefined {
    if (typeof value !== 'function' || !(MOCK in value)) return undefined;
    const mock = value[MOCK] as Mock;
    return mock.isProxy(value) ? mock : undefined;
  }

  get spy(): Spy {
    if (this.existingSpy) return this.existingSpy;
    const answer = this.origin.fallback ?? this.unstubbed.bind(this);
    return (this.existingSpy = new Spy(this.family.createSpy as SpyFactory, answer));
  }

  get isThenable(): boolean {
    return this.family.mode === 'recursive' && this.origin.parent !== undefined;
  }

  /** What awaiting this mock gives: the same mock without `then`, or awaiting would never end. */
  get settled(): object {
    return this.isThenable ? (this.#settled ??= new Proxy(this.target, this.#traps)) : this.proxy;
  }

  get result(): Mock {
    return (this.#result ??= new Mock(this.family, `${this.path}()`, { parent: this }));
  }

  isProxy(value: unknown): boolean {
    return value === this.proxy || (isObject(value) && value === this.#settled);
  }

  member(key: PropertyKey, fallback?: Code): Mock {
    let member = this.#members?.get(key);
    if (!member) {
      const path = this.path + (typeof key === 'symbol' ? `[${nameOf(key)}]` : `.${key}`);
      member = new Mock(this.family, path, { parent: this, fallback });
      (this.#members ??= new Map()).set(key, member);
    }
    return member;
  }

  /** Whether the test has stubbed or assigned this member, or anything below it. */
  isSetUp(key: PropertyKey): boolean {
    if (this.assigned?.has(key)) return true;
    const below = this.#members?.get(key)?.tree() ?? [];
    return below.some((mock) => mock.existingSpy?.isStubbed || mock.assigned?.size);
  }

  /** This mock, and all the members and results that exist below it. */
  tree(): Mock[] {
    const mocks: Mock[] = [this];
    for (const mock of mocks) {
      if (mock.#members) mocks.push(...mock.#members.values());
      if (mock.#result) mocks.push(mock.#result);
    }
    return mocks;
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
    const { family, path } = this;
    if (family.mode === 'strict') throw family.refuse({ path, args });
    family.noteUnstubbed({ path, args });
    if (family.mode === 'loose') return undefined;
    this.countMadeUpAnswer();
    return this.result.proxy;
  }

  countMadeUpAnswer(): void {
    if (++this.#madeUpAnswers > MAX_CALLS)
      throw endless(`${this.path} was used ${MAX_CALLS} times`);
  }
}

function endless(symptom: string): AutoMockerError {
  return problem('UNSTUBBED_CALL', {
    what: `${symptom} without a stub. The code seems to loop until a mock runs out, which it never does.`,
    fix: 'Stub the member that ends the loop: stub(id, { parent: undefined }), or mockReturnValue(undefined).',
  });
}
