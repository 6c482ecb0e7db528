// What `explain` says that one request gets, and why.
import { mockOf } from '../mocks/mock-state.js';
import { classOf, isConstant, isValue, type Binding } from '../model/binding.js';
import { nameOf } from '../model/identifier.js';
import { isParameterOfPlainClass, type Request } from '../model/request.js';
import { firstLine, show } from '../model/show.js';
import { isPlainObject } from '../model/values.js';
import { gives, type Override } from '../resolution/answer.js';
import type { Node } from '../resolution/dry-run.js';
import { heldBy } from '../resolution/held-objects.js';
import {
  describeHeld,
  describeSecondInstance,
  describeUninherited,
  isReboundInVain,
  type HintContext,
} from './hints.js';

const BINDING_KINDS: Record<string, string> = {
  ConstantValue: 'a constant',
  DynamicValue: 'a dynamic value',
  ResolvedValue: 'a resolved value',
};

export function verdictOn(context: HintContext, node: Node): string {
  const { request, answer, binding, error } = node;
  if (error || !answer) {
    const { code, message } = Object(error) as { code?: string; message?: string };
    const mark = code === 'CIRCULAR_DEPENDENCY' ? 'circular' : 'error';
    return `${mark} (${firstLine(String(message))})`;
  }
  const [override] = answer.overrides ?? [];
  const byTest = override && byWhom(context, override);
  const unbound = isParameterOfPlainClass(request)
    ? 'it keeps its default'
    : 'optional and unbound';
  if (!binding) return `omitted (${byTest ?? unbound})`;
  if (!isValue(binding)) {
    const kept = gives(override) === 'real' ? `, ${byTest}` : '';
    const reason = realReason(context, node, binding) + kept;
    return `real (${[reason, ...warningsOn(context, request, binding)].join('; ')})`;
  }
  if (answer.line === 'empty value') {
    const type = nameOf(request.declaredType).toLowerCase();
    return `placeholder (${show(binding.value)}, for a declared ${type}${unmatched(context, request, '; ') ?? ''})`;
  }
  if (answer.line === 'mock') return `mock (${mockReason(context, request)})`;
  const isMock = gives(override) === 'mocks' && mockOf(binding.value);
  return `${isMock ? 'mock' : 'injected'} (${byTest})`;
}

function byWhom(context: HintContext, override: Override): string {
  const where = context.overrides.isFromDefaults(override) ? ' in defaults' : '';
  const rebound = isReboundInVain(context, override)
    ? '; the code has since unbound and bound it, but the override still wins'
    : '';
  return `by ${override.method}()${where}${rebound}`;
}

function mockReason(context: HintContext, request: Request): string {
  const { rule, adapter } = context;
  if (rule.settings.solitary) return 'solitary';
  const reason = unmatched(context, request) ?? 'unbound';
  if (typeof request.id !== 'function') return reason;
  return `${reason}, and ${adapter.classes.isInjectable(request.id) ? 'an empty class' : 'not @injectable'}`;
}

/** A binding that is meant for another consumer is no sign of a mistake here. */
function unmatched(
  { adapter, rule }: HintContext,
  request: Request,
  prefix = '',
): string | undefined {
  const { length } = adapter
    .allBindings(request.id)
    .filter((each) => !request.consultsAncestors(each));
  if (length === 0 || rule.settings.solitary) return undefined;
  return `${prefix}${length === 1 ? '1 binding exists' : `${length} bindings exist`}, but none matched`;
}

function realReason(
  { adapter, rule }: HintContext,
  { request, parent }: Node,
  binding: Binding,
): string {
  const type = classOf(binding);
  if (type === request.id && !adapter.allBindings(type).some(({ id }) => id === binding.id)) {
    return !parent && rule.isSubject(request.id, request) ? 'the subject' : 'an @injectable class';
  }
  const target = type ?? adapter.aliasTarget(binding);
  const kind = BINDING_KINDS[binding.type] ?? `a ${binding.type.toLowerCase()}`;
  const held = isConstant(binding) ? classNameOf(adapter.heldValue(binding)) : '';
  const place = binding.inherited && !adapter.isAdopted(binding) ? ' in the parent' : '';
  return `bound to ${target === undefined ? kind + held : nameOf(target)}${place}`;
}

/** The value itself is not shown, for a constant may be a secret. */
function classNameOf(value: unknown): string {
  if (mockOf(value)) return ' mock';
  if (typeof value !== 'object' || !value || isPlainObject(value)) return '';
  return ` ${nameOf(Reflect.getPrototypeOf(value)?.constructor)}`;
}

function warningsOn(context: HintContext, request: Request, binding: Binding): string[] {
  const type = classOf(binding);
  const lack = type && describeUninherited(context.adapter, type);
  const second = context.rule.isSubject(request.id, request) && describeSecondInstance(context);
  const held = heldBy(context, binding).map((each) => describeHeld(binding, each));
  return [...[lack ?? [], ...held].flat().map((text) => `it ${text}`), ...(second ? [second] : [])];
}
