import type { Adapter } from '../inversify/adapter.js';
import { withParametersByName } from '../inversify/plain-class.js';
import { classOf, type Binding, type BindingOrValue } from '../model/binding.js';
import { constructorParametersOf, isEmptyClass } from '../parser/class-source.js';
import type { Class, Identifier } from '../model/identifier.js';
import type { AutoMockerOptions } from '../model/options.js';
import { isParameterOfPlainClass, underCompiledName, type Request } from '../model/request.js';
import { hasNameOrTag, type NameAndTags } from '../model/slot.js';
import { isConstructor } from '../model/values.js';
import { gives, LEFT_OUT, type Answer, type Override } from './answer.js';
import { ClassBindings } from './class-bindings.js';
import { EmptyValues } from './empty-values.js';
import { missingValue, notAClass, nothingReal, unboundSubject } from './error-messages.js';
import { checkSameMajor } from './graph-checks.js';
import type { MocksByIdentifier } from './mocks-by-identifier.js';
import type { Overrides } from './overrides.js';
import type { RequestLog } from './request-log.js';
import { SubjectOptions } from './subject-options.js';

export interface RuleSettings extends AutoMockerOptions {
  readonly subject: Identifier | undefined;
  /** The test passed `parent`, but its value is `undefined`. */
  readonly isParentUndefined: boolean;
}

/** The resolution rule. Asking it builds nothing, and changes no later answer. */
export class Rule {
  /** The identifiers that stay real in a solitary test, although nothing overrides them. */
  readonly keptReal = new Set<Identifier>();
  /** Shared defaults do not know the subject, so they may mock it. That default is then passed over. */
  isSettingDefaults = false;
  readonly classBindings: ClassBindings;
  readonly #subjectOptions: SubjectOptions | undefined;
  readonly #emptyValues: EmptyValues;

  constructor(
    readonly settings: RuleSettings,
    private readonly adapter: Adapter,
    private readonly overrides: Overrides,
    private readonly mocks: MocksByIdentifier,
    log: RequestLog,
  ) {
    const { args, skipPostConstruct, subject } = settings;
    const prepare = (binding: Binding): Binding => withParametersByName(adapter.inversify, binding);
    if (args || skipPostConstruct)
      this.#subjectOptions = new SubjectOptions(settings, adapter, subject as Identifier);
    this.classBindings = new ClassBindings(adapter, prepare, this.#subjectOptions);
    this.#emptyValues = new EmptyValues(log);
  }

  /** The first line that applies answers the request. */
  answer(asked: Request): Answer {
    const renamed = underCompiledName(asked);
    const request = renamed && this.isProvided(renamed.id) ? renamed : asked;
    const answer =
      this.#override(request) ??
      this.#binding(request) ??
      this.#injectableClass(request) ??
      this.#emptyValue(request) ??
      this.#mock(request);
    const options = this.#subjectOptions;
    if (!options) return answer;
    return { ...answer, bindings: answer.bindings?.map((each) => options.applyTo(each, request)) };
  }

  /** Whether the test or the wiring has anything for the identifier. */
  isProvided(id: Identifier): boolean {
    return this.overrides.withOuter(id).length > 0 || this.adapter.allBindings(id).length > 0;
  }

  isSubject(id: Identifier, slot: NameAndTags): boolean {
    return id === this.settings.subject && !hasNameOrTag(slot);
  }

  /** The test overrode it. */
  #override(request: Request, slot: NameAndTags = request): Answer | undefined {
    const override = this.overrides.answering(request.id, slot);
    return override && this.#overriddenBy(override, request);
  }

  #overriddenBy(override: Override, request: Request): Answer | undefined {
    const { id } = request;
    const answerWith = (bindings?: readonly BindingOrValue[]): Answer => ({
      line: 'override',
      bindings,
      overrides: [override],
    });
    const { real, values } = override;
    if (gives(override) === 'nothing') return answerWith(undefined);
    const bindings = real ? [...this.#realBindings(request, real), ...values] : values;
    if (gives(override) !== 'real' || bindings.length > 0) return answerWith(bindings);
    // Only `useReal(id)` with no matching binding gets here. If `id` is bound for other names or
    // tags, the test meant those bindings. So this request goes on to the next line of the rule.
    if (this.adapter.allBindings(id).length > 0) return undefined;
    if (typeof id !== 'function' || !isConstructor(id)) throw nothingReal(request);
    return answerWith([this.classBindings.get(id, request)]);
  }

  /** Production binds it. If not, a request that may go without stops here. */
  #binding(request: Request): Answer | undefined {
    const bindings = this.#mayBeReal(request) ? this.adapter.matching(request) : [];
    if (bindings.length > 0) return this.#withSlotsOverridden(request, bindings);
    return this.#mayGoWithout(request) ? LEFT_OUT : undefined;
  }

  /** It is an `@injectable()` class, or the subject. */
  #injectableClass(request: Request): Answer | undefined {
    const { id } = request;
    const isSubject = this.isSubject(id, request);
    if (typeof id === 'function' && this.#mayBeReal(request)) {
      if (isSubject && !isConstructor(id)) throw notAClass(id);
      checkSameMajor(this.adapter, request, id);
      if (this.#isWorthBuilding(id, isSubject)) {
        return { line: 'class', bindings: [this.classBindings.get(id, request)] };
      }
    }
    if (isSubject) throw unboundSubject(id, this.adapter.allBindings(id).length > 0);
    return undefined;
  }

  /** It is declared as a string, a number, a boolean or an array. */
  #emptyValue(request: Request): Answer | undefined {
    const type = this.#emptyValues.typeFor(request);
    if (!type) return undefined;
    if (request.optional) return LEFT_OUT;
    if (this.settings.mocks === 'strict') throw missingValue(request, type);
    return { line: 'empty value', bindings: [this.#emptyValues.get(request, type)] };
  }

  /** Anything else. */
  #mock(request: Request): Answer {
    return { line: 'mock', bindings: [this.mocks.get(request.id, request)] };
  }

  #mayGoWithout(request: Request): boolean {
    if (request.addsToChild) return true;
    if (!request.optional) return false;
    // A plain class's parameter is optional only if it has a default, which it keeps.
    if (isParameterOfPlainClass(request)) return true;
    // In `retries = 3`, the type is inferred, so the compiler does not record that it is a number.
    const { owner, index = 0 } = request.parameter ?? {};
    if (owner && constructorParametersOf(owner)[index]?.hasLiteralDefault) return true;
    // If a solitary test has hidden the real binding, a mock takes its place.
    return this.settings.optional === 'omit' && this.adapter.matching(request).length === 0;
  }

  /**
   * A dependency is built only if it is `@injectable()` and has code. An empty class is just a
   * token for an interface. The subject needs only one of the two, because the test named it.
   */
  #isWorthBuilding(type: Class, isSubject: boolean): boolean {
    const { classes } = this.adapter;
    const isInjectable = classes.isInjectable(type);
    const hasCode = (): boolean => classes.hasInjections(type) || !isEmptyClass(type);
    return isSubject ? isInjectable || hasCode() : isInjectable && hasCode();
  }

  #realBindings(request: Request, real: 'bindings' | Class): Binding[] {
    if (real === 'bindings') return this.adapter.matching(request);
    const bindings = this.adapter.matching({ ...request, id: real });
    const bound = bindings.find((each) => classOf(each) === real);
    return [bound ?? this.classBindings.get(real, request)];
  }

  #mayBeReal(request: Request): boolean {
    const { id, parent } = request;
    if (!this.settings.solitary || this.isSubject(id, request) || this.keptReal.has(id))
      return true;
    if (gives(this.overrides.answering(id, request)) === 'real') return true;
    // An alias that is kept real would be pointless if its target were not.
    return parent !== undefined && this.adapter.aliasTarget(parent.binding) === id;
  }

  /** In a request that spans every slot, the override of one slot replaces that slot's binding. */
  #withSlotsOverridden(request: Request, bindings: Binding[]): Answer {
    const { slotOfBinding } = request;
    if (!slotOfBinding) return { line: 'binding', bindings };
    const answers = bindings.map((binding): Answer => {
      const forThisBinding = { ...request, accepts: (each: Binding) => each === binding };
      const overridden = this.#override(forThisBinding, slotOfBinding(binding));
      return overridden ?? { line: 'binding', bindings: [binding] };
    });
    return {
      line: 'binding',
      bindings: answers.flatMap((answer) => answer.bindings ?? []),
      overrides: answers.flatMap((answer) => answer.overrides ?? []),
    };
  }
}
