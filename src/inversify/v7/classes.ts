import { injectable } from 'inversify';
import type { Class } from '../../identifiers.js';
import { hasAnyOf, reflect, V6_KEYS, V7_KEYS, type ClassReader } from '../metadata.js';
import { disguisedAs } from '../stand-in.js';
import { ELEMENT_KIND, type ClassMetadata, type Element, type Hook } from './internals.js';

export function metadataOf(type: Class): ClassMetadata | undefined {
  return reflect.getOwnMetadata?.(V7_KEYS.metadata, type) as ClassMetadata | undefined;
}

export function hooksOf(type: Class, hook: Hook): PropertyKey[] {
  const lifecycle = metadataOf(type)?.lifecycle;
  const only = lifecycle?.[`${hook}MethodName`];
  return only === undefined ? [...(lifecycle?.[`${hook}MethodNames`] ?? [])] : [only];
}

/** The record that the installed version keeps of a class without members. */
function blankMetadata(): ClassMetadata {
  class Blank {}
  (injectable as (scope: string) => (type: Class) => void)('Transient')(Blank);
  return metadataOf(Blank) as ClassMetadata;
}

/** What the planner reads in place of `type`: it leaves the given parameters alone. */
export function withoutParameters(type: Class, given: ReadonlyMap<number, unknown>): Class {
  const metadata = metadataOf(type) ?? blankMetadata();
  const constructorArguments = [...metadata.constructorArguments];
  const length = Math.max(type.length, constructorArguments.length);
  for (const index of given.keys()) {
    if (index < length) constructorArguments[index] = { kind: ELEMENT_KIND.unmanaged } as Element;
  }
  const planned = disguisedAs(type, type.length);
  reflect.defineMetadata(V7_KEYS.metadata, { ...metadata, constructorArguments }, planned);
  return planned;
}

const hasHookSets = ({ lifecycle }: ClassMetadata): boolean =>
  'postConstructMethodNames' in lifecycle;
/** A fact about the installed version, found on first use to keep the import light. */
let usesHookSets: boolean | undefined;

function isIncomplete(element: Element | undefined): boolean {
  return element === undefined || element.kind === ELEMENT_KIND.incomplete;
}

function parameterCount(type: Class): number {
  return Math.max(type.length, metadataOf(type)?.constructorArguments.length ?? 0);
}

export const classes7: ClassReader = {
  isInjectable: (type) => reflect.getOwnMetadata?.(V7_KEYS.injectable, type) !== undefined,
  isForeign(type) {
    const metadata = metadataOf(type);
    if (metadata) return hasHookSets(metadata) !== (usesHookSets ??= hasHookSets(blankMetadata()));
    return !hasAnyOf(V7_KEYS, type) && hasAnyOf(V6_KEYS, type);
  },
  hasInjections: (type) => parameterCount(type) > 0 || Boolean(metadataOf(type)?.properties.size),
  scopeOf: (type) => metadataOf(type)?.scope,
  parameterCount,
  postConstructs: (type) => hooksOf(type, 'postConstruct'),
  unmanaged: (type) =>
    (metadataOf(type)?.constructorArguments ?? []).flatMap((element, index) =>
      element?.kind === ELEMENT_KIND.unmanaged ? index : [],
    ),
  undecorated(type) {
    const metadata = metadataOf(type);
    const sites: PropertyKey[] = [];
    for (let index = 0, count = parameterCount(type); index < count; index++) {
      if (isIncomplete(metadata?.constructorArguments[index])) sites.push(index);
    }
    for (const [key, element] of metadata?.properties ?? []) {
      if (isIncomplete(element)) sites.push(key);
    }
    return sites;
  },
};
