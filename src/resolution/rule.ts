import type { Class, Identifier } from '../identifiers.js';
import type { Adapter } from '../inversify/adapter.js';
import { classOf, valueOf, type Binding, type Request } from '../inversify/request.js';
import type { Labels, Supply, Value } from '../inversify/request.js';
import type { MockMode } from '../mocks/types.js';
import { isEmptyClass } from '../source.js';
import { checkDecorated, checkVersion } from './checks.js';
import type { MockTable } from './mock-table.js';
import type { Override, Overrides } from './overrides.js';
import { missingValue, nothingReal, unboundSubject } from './refusals.js';
import { isUnlabelled } from './slots.js';

export interface Answer {
  readonly line: 'override' | 'binding' | 'class' | 'placeholder' | 'mock' | 'left out';
  /** `undefined` leaves the identifier unbound. */
  readonly supplies?: readonly Supply[] | undefined;
  readonly overrides?: readonly Override[];
}

export interface RuleSettings {
  readonly subject?: Identifier | undefined;
  readonly solitary?: boolean | undefined;
  readonly optional?: 'mock' | 'omit' | undefined;
  readonly mocks: MockMode;
}

/** By the constructor that `emitDecoratorMetadata` records for the type. */
export const PLACEHOLDERS: ReadonlyMap<unknown, () => unknown> = new Map<unknown, () => unknown>([
  [String, () => ''],
  [Number, () => 0],
  [Boolean, () => false],
  [Array, () => []],
]);

const LEFT_OUT: Answer = { line: 'left out' };

/** The resolution rule. Asking it builds nothing and hands nothing out. */
export class Rule {
  /** Identifiers that stay real in a solitary test, besides the subject. */
  readonly exempt = new Set<Identifier>();
  readonly #classBindings = new Map<Class, Binding>();
  readonly #placeholders = new Map<Identifier, { type: unknown; supply: Value }>();

  constructor(
    readonly settings: RuleSettings,
    private readonly adapter: Adapter,
    private readonly overrides: Overrides,
    private readonly mocks: MockTable,
  ) {}

  answer(request: Request): Answer {
    const override = this.overrides.answering(request.id, request);
    if (override) return this.#overridden(request, override);
    return this.#unlessOverridden(request, this.#mayBeReal(request));
  }

  isSubject(id: Identifier, slot: Labels): boolean {
    return id === this.settings.subject && isUnlabelled(slot);
  }

  /** The one binding through which this automocker builds an unbound class. */
  classBinding(type: Class, request: Request): Binding {
    let binding = this.#classBindings.get(type);
    if (!binding) {
      binding = this.adapter.classBinding(type, this.adapter.classes.scopeOf(type) ?? 'Singleton');
      checkDecorated(this.adapter, request, binding);
      this.#classBindings.set(type, binding);
    }
    return binding;
  }

  #unlessOverridden(request: Request, mayBeReal: boolean): Answer {
    return (
      (mayBeReal ? this.#bound(request) : undefined) ??
      this.#leftOut(request) ??
      (mayBeReal ? this.#concrete(request) : undefined) ??
      this.#placeholder(request) ??
      this.#mock(request)
    );
  }

  #overridden(request: Request, override: Override): Answer {
    const { method, real, values } = override;
    const overrides = [override];
    if (method === 'omit') return { line: 'override', overrides };
    const before = real ? this.#real(request, real) : [];
    if (method !== 'useReal' || before.length > 0) {
      return { line: 'override', supplies: [...before, ...values], overrides };
    }
    // Other slots are bound, so this one is answered as if nothing had been said.
    if (this.adapter.allBindings(request.id).length > 0) {
      return { ...this.#unlessOverridden(request, true), overrides };
    }
    if (typeof request.id !== 'function') throw nothingReal(request);
    return { line: 'override', supplies: [this.classBinding(request.id, request)], overrides };
  }

  #real(request: Request, real: 'bindings' | Class): Binding[] {
    if (real === 'bindings') return this.adapter.matching(request);
    const bindings = this.adapter.matching({ ...request, id: real });
    return [bindings.find((each) => classOf(each) === real) ?? this.classBinding(real, request)];
  }

  #mayBeReal(request: Request): boolean {
    if (!this.settings.solitary || this.isSubject(request.id, request)) return true;
    // An alias that is kept real would be pointless if its target were not.
    const { id, parent } = request;
    return this.exempt.has(id) || (!!parent && this.adapter.aliasTarget(parent.binding) === id);
  }

  #bound(request: Request): Answer | undefined {
    const bindings = this.adapter.matching(request);
    if (bindings.length === 0) return undefined;
    const { id, labelsOf } = request;
    if (!labelsOf) return { line: 'binding', supplies: bindings };
    const overrides: Override[] = [];
    const supplies = bindings.flatMap((binding) => {
      const override = this.overrides.answering(id, labelsOf(binding));
      if (!override) return [binding];
      overrides.push(override);
      const accepts = (each: Binding): boolean => each === binding;
      return this.#overridden({ ...request, accepts }, override).supplies ?? [];
    });
    return { line: 'binding', supplies, overrides };
  }

  #leftOut({ optional, supplementary }: Request): Answer | undefined {
    return supplementary || (optional && this.settings.optional === 'omit') ? LEFT_OUT : undefined;
  }

  #concrete(request: Request): Answer | undefined {
    const { id } = request;
    const isSubject = this.isSubject(id, request);
    if (typeof id === 'function') {
      checkVersion(this.adapter, request, id);
      const { classes } = this.adapter;
      const isInjectable = classes.isInjectable(id);
      const hasSubstance = (): boolean => classes.hasInjections(id) || !isEmptyClass(id);
      if (isSubject ? isInjectable || hasSubstance() : isInjectable && hasSubstance()) {
        return { line: 'class', supplies: [this.classBinding(id, request)] };
      }
    }
    if (isSubject) throw unboundSubject(id, this.adapter.allBindings(id).length > 0);
    return undefined;
  }

  #placeholder(request: Request): Answer | undefined {
    if (request.multiple) return undefined;
    let known = this.#placeholders.get(request.id);
    // A `get` declares no type, and should agree with what the classes were given.
    const type = request.declaredType ?? known?.type;
    const create = PLACEHOLDERS.get(type);
    if (!create) return undefined;
    if (request.optional) return LEFT_OUT;
    if (this.settings.mocks === 'strict') throw missingValue(request, type);
    if (!known || known.type !== type) {
      this.#placeholders.set(request.id, (known = { type, supply: valueOf(create()) }));
    }
    return { line: 'placeholder', supplies: [known.supply] };
  }

  #mock(request: Request): Answer {
    return { line: 'mock', supplies: [this.mocks.get(request.id, request)] };
  }
}
