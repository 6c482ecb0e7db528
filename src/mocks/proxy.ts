// The proxy that the test and the code under test hold. Each trap asks the state behind it.
import { INSPECT } from '../model/show.js';
import { isObject, type Code } from '../model/values.js';
import { callersOf } from './call-stack.js';
import { declaredBy } from './mocked-class.js';
import { LateValues } from './late-values.js';
import { readMember } from './members.js';
import { MOCK, type MockState } from './mock-state.js';
import type { LibraryFunction } from './runner.js';

function describe(this: { [MOCK]?: MockState }): string {
  return `[Mock ${this[MOCK]?.path ?? ''}]`;
}

// `util.inspect` looks past a proxy, at its target.
const TARGET_PROTOTYPE = Object.create(Function.prototype, {
  [INSPECT]: { value: describe },
}) as object;
const TEMPLATE = Object.setPrototypeOf(function (): void {}, TARGET_PROTOTYPE) as () => void;

/**
 * The target is a bound function: it can be called and constructed, and has no `prototype` that the
 * proxy would have to report.
 */
export function createTarget(path: string): object {
  // `node:assert` prints no more than the name of the target.
  return Object.defineProperty(TEMPLATE.bind(undefined), 'name', { value: path });
}

/** Only assigned members are stored on the target, so reading a mock never changes its keys. */
export class Traps implements ProxyHandler<object> {
  constructor(private readonly mock: MockState) {}

  newProxy(): object {
    return new Proxy(this.mock.target, this);
  }

  get(target: object, key: PropertyKey, receiver: unknown): unknown {
    const { mock } = this;
    if (this.#isHidden(key)) return undefined;
    // Inversify and `await` ask every value for `then`.
    if (typeof key === 'string' && key !== 'then')
      (mock.lateValues ??= new LateValues()).noteRead(key, mock.set.isBuilding());
    if (mock.assigned?.has(key)) return Reflect.get(target, key, receiver);
    if (key === MOCK) return mock;
    if (key === INSPECT) return describe;
    return key === 'then' && receiver !== mock.proxy ? undefined : readMember(mock, key, receiver);
  }

  set(target: object, key: PropertyKey, value: unknown, receiver: object): boolean {
    const { assigned, lateValues, set } = this.mock;
    const current = assigned?.has(key) ? Reflect.getOwnPropertyDescriptor(target, key) : undefined;
    if (current?.set) return Reflect.set(target, key, value, receiver);
    if (this.mock.isProxy(receiver) && !this.mock.gives(key, value))
      lateValues?.noteAssigned(key, set.isBuilding());
    const descriptor = { value, writable: true, enumerable: true, configurable: true };
    return Reflect.defineProperty(receiver, key, descriptor);
  }

  defineProperty(target: object, key: PropertyKey, descriptor: PropertyDescriptor): boolean {
    const isDefined = Reflect.defineProperty(target, key, descriptor);
    if (isDefined) (this.mock.assigned ??= new Set()).add(key);
    return isDefined;
  }

  deleteProperty(target: object, key: PropertyKey): boolean {
    const isDeleted = Reflect.deleteProperty(target, key);
    if (isDeleted) this.mock.assigned?.delete(key);
    return isDeleted;
  }

  has(target: object, key: PropertyKey): boolean {
    return (
      key === MOCK ||
      this.mock.set.runner.markers.includes(key) ||
      key in target ||
      this.#isKnown(key)
    );
  }

  /** Without this, `vi.spyOn` would find the class's real method and call it. */
  getOwnPropertyDescriptor(target: object, key: PropertyKey): PropertyDescriptor | undefined {
    const own = Reflect.getOwnPropertyDescriptor(target, key);
    if (!Object.isExtensible(target)) return own;
    const descriptor = own ?? this.#describe(key);
    const declared = descriptor?.writable && descriptor.configurable && declaredBy(this.mock, key);
    return declared && 'get' in declared ? asAccessor(descriptor, declared) : descriptor;
  }

  getPrototypeOf(target: object): object | null {
    if (!Object.isExtensible(target)) return Reflect.getPrototypeOf(target);
    const prototype: unknown = this.mock.origin.type?.prototype;
    return isObject(prototype) ? prototype : Function.prototype;
  }

  /** A proxy has to agree with a frozen target, so first copy to the target what the traps report. */
  preventExtensions(target: object): boolean {
    if (!Object.isExtensible(target)) return true;
    for (const key of ['name', 'length', INSPECT]) {
      if (this.mock.assigned?.has(key)) continue;
      Object.defineProperty(target, key, { value: this.get(target, key, this.mock.proxy) });
    }
    Reflect.setPrototypeOf(target, this.getPrototypeOf(target));
    return Reflect.preventExtensions(target);
  }

  apply(_target: object, self: unknown, args: unknown[]): unknown {
    return this.mock.call(self, args);
  }

  construct(_target: object, args: unknown[], newTarget: object): object {
    return this.mock.construction.construct(args, newTarget as Code);
  }

  #isKnown(key: PropertyKey): boolean {
    const { mock } = this;
    return !!declaredBy(mock, key) || mock.isSetUp(key) || mock.wasMemberCalled(key);
  }

  #describe(key: PropertyKey): PropertyDescriptor | undefined {
    if (!this.#isKnown(key)) return undefined;
    const { mock } = this;
    return { value: readMember(mock, key, mock.proxy), writable: true, configurable: true };
  }

  /**
   * Some libraries recognise a value by one member, and would mistake a mock for such a value. So
   * the member is `undefined` when that library's function reads it, and a mock for everyone else.
   */
  #isHidden(key: PropertyKey): boolean {
    const reader = this.mock.set.runner.hiddenMembers.get(key);
    if (reader) return this.#isReadBy(reader);
    // RxJS would take any mock for a scheduler, and `of(mock)` would emit nothing.
    if (key !== 'schedule' || this.mock.assigned?.has(key)) return false;
    return !declaredBy(this.mock, key) && this.#isReadBy({ name: 'isScheduler', frames: 1 });
  }

  #isReadBy({ name, frames }: LibraryFunction): boolean {
    return callersOf(this.get, frames).includes(name);
  }
}

/** The same member in the shape that the class gives it, for `spyOn(mock, key, 'get')`. */
function asAccessor(member: PropertyDescriptor, { set }: PropertyDescriptor): PropertyDescriptor {
  let value: unknown = member.value;
  return {
    get: () => value,
    ...(set && { set: (next: unknown) => void (value = next) }),
    enumerable: member.enumerable === true,
    configurable: true,
  };
}
