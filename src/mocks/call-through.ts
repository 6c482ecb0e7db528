// The spies of `getSpy`, which run the real code until they are stubbed.
import { restore } from '../model/patch.js';
import { isClass, membersOf, type Code } from '../model/values.js';
import { checkActionsCanBeSpiedOn, isAction, isObservableField } from './mobx.js';
import type { MockSet } from './mock-set.js';
import { mockOf, pathTo, type MockState } from './mock-state.js';
import { isMockFunction } from './runner.js';

type Undo = () => void;

const ownMember = Reflect.getOwnPropertyDescriptor;

/** Makes the spies for the methods of `real`, which the test and the code reach through `holder`. */
class MethodSpies {
  readonly #fromGetters = new Map<PropertyKey, MockState | undefined>();

  constructor(
    private readonly set: MockSet,
    private readonly name: string,
    readonly real: object,
    private readonly holder = real,
  ) {
    if (!set.spied.has(holder)) set.spied.set(holder, { name, real, spies: [] });
  }

  /** A spy for `value`, unless it is no method, or is one of this automocker's spies already. */
  forValue(key: PropertyKey, value: unknown, takeOff?: Undo): MockState | undefined {
    const { set, real, holder } = this;
    const original = this.#methodIn(key, value);
    if (!original) return undefined;
    const receiver = (self: unknown): unknown => (self === holder ? real : (self ?? real));
    const spy = set.create(pathTo(this.name, key), { original, receiver, takeOff });
    set.spied.get(holder)?.spies.push(spy);
    return spy;
  }

  /** A spy for what a getter gave, if that is a bound method. Any other function is data. */
  forGetter(key: PropertyKey, value: unknown, takeOff?: Undo): MockState | undefined {
    const method = this.#methodIn(key, value);
    const isCached = ownMember(this.real, key)?.value === value;
    if (!method || !(isCached || isAction(method) || method.name.startsWith('bound ')))
      return undefined;
    const spy = this.#fromGetters.get(key) ?? this.forValue(key, value, takeOff);
    this.#fromGetters.set(key, spy);
    // The getter may bind another function each time.
    if (spy) spy.origin.original = method;
    return spy;
  }

  #methodIn(key: PropertyKey, value: unknown): Code | undefined {
    const earlier = mockOf(value);
    // Another test may have left its spy on a shared object.
    if (earlier) return earlier.set === this.set ? undefined : earlier.origin.original;
    // A stub on an inherited mock function would answer for every instance.
    if (isMockFunction(value, this.set.runner))
      return ownMember(this.real, key) ? undefined : value;
    if (isAction(value)) return value as Code;
    // A function with members, such as a debounced one, is a collaborator rather than a method.
    const isPlain = typeof value === 'function' && !isClass(value) && !Object.keys(value).length;
    return isPlain ? (value as Code) : undefined;
  }
}

/** Puts spies on the object itself, so that they see calls on `this`. The result removes them. */
export function spyInPlace(set: MockSet, name: string, real: object): Undo {
  checkActionsCanBeSpiedOn(name, real);
  const spies = new MethodSpies(set, name, real);
  const undoings = Array.from(membersOf(real), ([key, member]) => {
    if (isObservableField(real, member)) return coverObservable(spies, key);
    return member.get ? coverGetter(spies, key, member) : coverMethod(spies, key, member.value);
  });
  return () => undoings.forEach((undo) => undo?.());
}

function coverMethod(spies: MethodSpies, key: PropertyKey, method: unknown): Undo | undefined {
  const { real } = spies;
  const covered = ownMember(real, key);
  const undo = (): void => restore(real, key, covered);
  const takeOff = (): void => {
    if (Reflect.get(real, key) === value) undo();
  };
  const value = spies.forValue(key, method, takeOff)?.proxy;
  const descriptor = covered ? { value } : { value, writable: true, configurable: true };
  return value && Reflect.defineProperty(real, key, descriptor) ? undo : undefined;
}

/** MobX keeps an arrow function in an observable field, which can be assigned but not redefined. */
function coverObservable(spies: MethodSpies, key: PropertyKey): Undo | undefined {
  const { real } = spies;
  const method: unknown = Reflect.get(real, key);
  const undo = (): void => {
    if (Reflect.get(real, key) === spy?.proxy) Reflect.set(real, key, method);
  };
  const spy = spies.forValue(key, method, undo);
  return spy && Reflect.set(real, key, spy.proxy) ? undo : undefined;
}

/**
 * Puts a getter of ours, the cover, over the object's. Only running a getter tells whether it gives
 * a method, so the cover decides at the first read: it gives a spy for a method, and otherwise
 * removes itself.
 */
function coverGetter(spies: MethodSpies, key: PropertyKey, accessor: PropertyDescriptor): Undo {
  const { real } = spies;
  let covered: PropertyDescriptor | undefined;
  const cover = {
    configurable: true,
    get(): unknown {
      // An autobind getter looks for its own result on the object, and must not find the cover.
      if (this !== real || !takeOff()) return accessor.get?.call(this);
      const value: unknown = Reflect.get(real, key);
      const spy = spies.forGetter(key, value, takeOff);
      if (spy) putOn();
      return spy?.proxy ?? value;
    },
    ...(accessor.set && {
      set(value: unknown): void {
        takeOff();
        accessor.set?.call(this, value);
      },
    }),
  };
  function putOn(): void {
    covered = ownMember(real, key);
    Reflect.defineProperty(real, key, cover);
  }
  function takeOff(): boolean {
    const { get, configurable } = ownMember(real, key) ?? {};
    const isOn = get === cover.get && configurable === true;
    if (isOn) restore(real, key, covered);
    return isOn;
  }
  putOn();
  return takeOff;
}

/**
 * For a function, or a frozen or shared object: a wrapper that holds the spies and passes all else
 * on.
 */
export function wrapWithSpies(set: MockSet, name: string, real: object): object {
  const isFunction = typeof real === 'function';
  const wrapper = isFunction
    ? set.create(name, { original: real as Code }).proxy
    : (Object.create(Reflect.getPrototypeOf(real)) as object);
  const spies = new MethodSpies(set, name, real, wrapper);
  for (const [key, member] of membersOf(real)) {
    if (isFunction && (key in Function.prototype || isMockFunction(real, set.runner))) continue;
    let replacement: unknown = spies.forValue(key, member.value)?.proxy;
    const isReplaced = replacement !== undefined;
    Object.defineProperty(wrapper, key, {
      enumerable: member.enumerable === true,
      get(): unknown {
        if (isReplaced) return replacement;
        const value: unknown = Reflect.get(real, key);
        return (member.get && spies.forGetter(key, value)?.proxy) ?? value;
      },
      set(value: unknown): void {
        if (isReplaced) replacement = value;
        else Reflect.set(real, key, value);
      },
    });
  }
  return wrapper;
}
