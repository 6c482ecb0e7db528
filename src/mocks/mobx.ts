// What mocks and spies need to know of MobX. They go by its marks, so MobX is never imported.
import { problem } from '../model/error.js';
import { isObject, membersOf } from '../model/values.js';
import { mockOf, pathTo } from './mock-state.js';

/** Whether `makeObservable`, or the like, has been called on it. */
export function isStore(value: unknown): value is object {
  const isMark = ({ description }: symbol): boolean => description === 'mobx administration';
  return isObject(value) && Object.getOwnPropertySymbols(value).some(isMark);
}

/** Whether it is a method that MobX has wrapped, as an action or a flow. */
export function isAction(value: unknown): boolean {
  if (typeof value !== 'function' || mockOf(value)) return false;
  return Object.hasOwn(value, 'isMobxAction') || Object.hasOwn(value, 'isMobXFlow');
}

/** Whether MobX keeps that member as an observable field. A computed value is not enumerable. */
export function isObservableField(store: object, member: PropertyDescriptor): boolean {
  return member.enumerable === true && member.set !== undefined && isStore(store);
}

/** Throws if MobX has made an action read-only, because its calls would go unrecorded. */
export function checkActionsCanBeSpiedOn(name: string, store: object): void {
  const isLocked = ({ value, writable, configurable }: PropertyDescriptor): boolean =>
    isAction(value) && !writable && !configurable;
  const [key] = [...membersOf(store)].find(([, member]) => isLocked(member)) ?? [];
  if (key === undefined) return;
  throw problem('INVALID_ARGUMENT', {
    what: `Cannot spy on ${name}: MobX has made the action ${pathTo(name, key)} read-only.`,
    fix: "Call configure({ safeDescriptors: false }), from 'mobx', before the store is built. A set-up file of your runner is a good place.",
  });
}
