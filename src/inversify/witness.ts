// The look-up handler of the self-check.
import { valueOf, type Binding, type BindingOrValue } from '../model/binding.js';
import { nameOf } from '../model/identifier.js';
import type { Request, Step } from '../model/request.js';
import type { Adapter } from './adapter.js';
import type { LookUpHandler } from './look-up-handler.js';

/** Answers with `extra`, the real bindings or else the identifier itself, and writes down each request. */
export class Witness implements LookUpHandler {
  currentStep: Step | undefined;
  readonly requests: string[] = [];

  constructor(
    private readonly adapter: Adapter,
    private readonly extra?: Binding,
  ) {
    adapter.handler = this;
  }

  answer(request: Request): BindingOrValue[] {
    const { id, parent, optional, multiple, name, tags, declaredType } = request;
    const details = [optional && 'optional', multiple && 'list', name, ...tags.values()];
    if (declaredType) details.push(nameOf(declaredType));
    const asker = parent ? nameOf(parent.request.id) : 'test';
    this.requests.push([asker, 'asks for', nameOf(id), ...details.filter(Boolean)].join(' '));
    if (id === this.extra?.serviceIdentifier) return [this.extra];
    const bindings = id === 'overridden' ? [] : this.adapter.matching(request);
    if (bindings.length > 0) return bindings;
    return multiple ? [valueOf(1), valueOf(2)] : [valueOf(id)];
  }

  isBound(_id: unknown, _slot: unknown, isReallyBound: boolean): boolean {
    this.requests.push('isBound asks');
    return isReallyBound;
  }

  maxValues(): number {
    return 2;
  }

  isInjected(): boolean {
    return false;
  }

  run<T>(step: Step, code: () => T): T {
    const outer = this.currentStep;
    this.currentStep = step;
    const result = code();
    this.currentStep = outer;
    return result;
  }
}
