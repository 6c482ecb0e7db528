// Reads the decorators' records of Inversify 7 and 8: one object for each class, never inherited.
import type { Scope } from '../../model/binding.js';
import { constructorParametersOf, lineage } from '../../parser/class-source.js';
import type { Class } from '../../model/identifier.js';
import type { Dependency } from '../../model/request.js';
import type { InversifyModule } from '../adapter.js';
import {
  identifierIn,
  isDecoratedBy6,
  isDecoratedBy7,
  reflect,
  V7_KEYS,
  withOwnMetadata,
  type ClassReader,
} from '../metadata.js';
import {
  ELEMENT_KIND,
  type ClassMetadata,
  type Element,
  type LifecycleStage,
} from './internals.js';

export function metadataOf(type: Class): ClassMetadata | undefined {
  return reflect.getOwnMetadata?.(V7_KEYS.metadata, type) as ClassMetadata | undefined;
}

function lifecycleMethods(type: Class, stage: LifecycleStage): PropertyKey[] {
  const lifecycle = metadataOf(type)?.lifecycle;
  const only = lifecycle?.[`${stage}MethodName`];
  return only === undefined ? [...(lifecycle?.[`${stage}MethodNames`] ?? [])] : [only];
}

const hasLifecycleSets = ({ lifecycle }: ClassMetadata): boolean =>
  'postConstructMethodNames' in lifecycle;

function isIncomplete(element: Element | undefined): boolean {
  return element === undefined || element.kind === ELEMENT_KIND.incomplete;
}

/** A fact about the installed version, found on first use to keep the import light. */
let blankMetadata: ClassMetadata | undefined;

export class Classes7 implements ClassReader {
  constructor(private readonly inversify: InversifyModule) {}

  isInjectable(type: Class): boolean {
    return reflect.getOwnMetadata?.(V7_KEYS.injectable, type) !== undefined;
  }

  isForeign(type: Class): boolean {
    const metadata = metadataOf(type);
    if (metadata) return hasLifecycleSets(metadata) !== hasLifecycleSets(this.#blankMetadata());
    return !isDecoratedBy7(type) && isDecoratedBy6(type);
  }

  hasInjections(type: Class): boolean {
    return this.parameterCount(type) > 0 || Boolean(metadataOf(type)?.properties.size);
  }

  scopeOf(type: Class): Scope | undefined {
    return metadataOf(type)?.scope;
  }

  parameterCount(type: Class): number {
    return Math.max(type.length, metadataOf(type)?.constructorArguments.length ?? 0);
  }

  postConstructs(type: Class): PropertyKey[] {
    return lifecycleMethods(type, 'postConstruct');
  }

  preDestroys(type: Class): PropertyKey[] {
    return lifecycleMethods(type, 'preDestroy');
  }

  unmanaged(type: Class): number[] {
    return (metadataOf(type)?.constructorArguments ?? []).flatMap((element, index) =>
      element?.kind === ELEMENT_KIND.unmanaged ? index : [],
    );
  }

  undecorated(type: Class): PropertyKey[] {
    const metadata = metadataOf(type);
    const keys: PropertyKey[] = [];
    for (let index = 0, count = this.parameterCount(type); index < count; index++) {
      if (isIncomplete(metadata?.constructorArguments[index])) keys.push(index);
    }
    for (const [key, element] of metadata?.properties ?? []) {
      if (isIncomplete(element)) keys.push(key);
    }
    return keys;
  }

  dependencies(type: Class): Dependency[] {
    const { constructorArguments = [], properties = [] } = metadataOf(type) ?? {};
    return [...constructorArguments.entries(), ...properties].flatMap(([key, element]) =>
      element?.value === undefined
        ? []
        : {
            key,
            id: identifierIn(element.value),
            slot: { name: element.name, tags: element.tags },
            optional: element.optional,
          },
    );
  }

  uninherited(type: Class): PropertyKey[] {
    const [, ...bases] = lineage(type);
    const own = this.dependencies(type).map(({ key }) => key);
    // A constructor of its own passes the base class what it needs.
    const forwardsArguments = (): boolean =>
      this.parameterCount(type) === 0 && constructorParametersOf(type).length > 0;
    const missing = bases.flatMap((base) =>
      this.dependencies(base)
        .map(({ key }) => key)
        .filter((key) => !own.includes(key) && (typeof key !== 'number' || forwardsArguments())),
    );
    return [...new Set(missing)];
  }

  /** What the planner reads in place of `type`: it leaves the given parameters alone. */
  withoutParameters(type: Class, given: ReadonlyMap<number, unknown>): Class {
    const metadata = metadataOf(type) ?? this.#blankMetadata();
    const constructorArguments = [...metadata.constructorArguments];
    const length = this.parameterCount(type);
    for (const index of given.keys()) {
      if (index < length) constructorArguments[index] = { kind: ELEMENT_KIND.unmanaged } as Element;
    }
    const planned = withOwnMetadata(type, type.length);
    reflect.defineMetadata(V7_KEYS.metadata, { ...metadata, constructorArguments }, planned);
    return planned;
  }

  /** The record that the installed version keeps of a class without members. */
  #blankMetadata(): ClassMetadata {
    if (blankMetadata) return blankMetadata;
    class Blank {}
    (this.inversify.injectable as (scope: string) => (type: Class) => void)('Transient')(Blank);
    return (blankMetadata = metadataOf(Blank) as ClassMetadata);
  }
}
