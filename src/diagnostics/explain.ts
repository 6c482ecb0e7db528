import type { Adapter } from '../inversify/adapter.js';
import { mockOf } from '../mocks/mock-state.js';
import { classOf, isValue, type Binding } from '../model/binding.js';
import { nameOf } from '../model/identifier.js';
import { isParameterOfPlainClass } from '../model/request.js';
import { firstLine, oneLine, show } from '../model/show.js';
import { nameWithSlot, slotOf } from '../model/slot.js';
import { gives } from '../resolution/answer.js';
import { noSubject } from '../resolution/error-messages.js';
import type { RequestLog } from '../resolution/request-log.js';
import type { Rule } from '../resolution/rule.js';
import { DryRun, flatten, type Node } from '../resolution/dry-run.js';
import { describeUninherited } from './hints.js';

export type Format = 'text' | 'mermaid';

const BINDING_KINDS: Record<string, string> = {
  ConstantValue: 'a constant',
  DynamicValue: 'a dynamic value',
  ResolvedValue: 'a resolved value',
};

export interface ExplainContext {
  readonly adapter: Adapter;
  readonly rule: Rule;
  readonly log: RequestLog;
}

/** The subject's graph. Without a subject, the graphs of what the test has created or asked for. */
function plan({ adapter, rule, log }: ExplainContext, created: readonly Binding[]): Node[] {
  const dryRun = new DryRun(adapter, rule);
  const { subject } = rule.settings;
  if (subject !== undefined) return dryRun.plan({ id: subject });
  const fetched = log.all().filter(({ request }) => !request.parent);
  const distinct = new Map(
    fetched.map(({ request }) => [nameWithSlot(request.id, request), request]),
  );
  const roots = [
    ...created.flatMap((binding) => dryRun.plan({ id: binding.serviceIdentifier }, binding)),
    ...[...distinct.values()].flatMap((request) =>
      dryRun.plan({ id: request.id, slot: slotOf(request), multiple: request.multiple }),
    ),
  ];
  if (roots.length === 0) throw noSubject();
  return roots;
}

export function explain(
  context: ExplainContext,
  created: readonly Binding[],
  format: Format,
): string {
  const roots = plan(context, created);
  const describe = (node: Node): string =>
    oneLine(`${nameWithSlot(node.request.id, node.request)}: ${verdict(context, node)}`);
  const lines =
    format === 'mermaid' ? mermaid(roots, describe) : roots.flatMap((root) => tree(root, describe));
  return lines.join('\n');
}

function tree(node: Node, describe: (node: Node) => string): string[] {
  const below = node.children.flatMap((child, index) => {
    const [first, rest] = index === node.children.length - 1 ? ['└─ ', '   '] : ['├─ ', '│  '];
    return tree(child, describe).map((line, row) => (row === 0 ? first : rest) + line);
  });
  return [describe(node), ...below];
}

function mermaid(roots: Node[], describe: (node: Node) => string): string[] {
  // One box for each object, however many consumers it has.
  const boxes = new Map<unknown, string>();
  const lines = new Set<string>();
  const keyOf = (node: Node): unknown => node.binding ?? node;
  for (const node of flatten(roots)) {
    if (!boxes.has(keyOf(node))) {
      const box = `n${boxes.size}`;
      boxes.set(keyOf(node), box);
      lines.add(`  ${box}["${escape(describe(node))}"]`);
    }
    if (node.parent) lines.add(`  ${boxes.get(keyOf(node.parent))} --> ${boxes.get(keyOf(node))}`);
  }
  return ['graph TD', ...lines];
}

/** Mermaid reads quotes, HTML, Markdown and its own directives inside a label. */
function escape(text: string): string {
  return text.replace(/[^\p{L}\p{N} .,:()@'/-]/gu, (character) => `#${character.codePointAt(0)};`);
}

function verdict(context: ExplainContext, node: Node): string {
  const { request, answer, binding, error } = node;
  if (error || !answer) {
    const { code, message } = Object(error) as { code?: string; message?: string };
    const mark = code === 'CIRCULAR_DEPENDENCY' ? 'circular' : 'error';
    return `${mark} (${firstLine(String(message))})`;
  }
  const [override] = answer.overrides ?? [];
  const byTest = `by ${override?.method}()`;
  const unbound = isParameterOfPlainClass(request)
    ? 'it keeps its default'
    : 'optional and unbound';
  if (!binding) return `omitted (${override ? byTest : unbound})`;
  if (!isValue(binding)) {
    const repeat = node.isRepeat ? ', listed above' : '';
    const reason = realReason(context, node, binding);
    const type = classOf(binding);
    const lack = type && describeUninherited(context.adapter, type);
    return `real (${reason}${gives(override) === 'real' ? `, ${byTest}` : ''}${repeat}${lack ? `; it ${lack}` : ''})`;
  }
  if (answer.line === 'empty value') {
    return `placeholder (${show(binding.value)}, for a declared ${nameOf(request.declaredType).toLowerCase()})`;
  }
  if (answer.line !== 'mock') {
    const isMock = gives(override) === 'mocks' && mockOf(binding.value);
    return `${isMock ? 'mock' : 'injected'} (${byTest})`;
  }
  if (context.rule.settings.solitary) return 'mock (solitary)';
  if (typeof request.id !== 'function') return 'mock (unbound)';
  const isInjectable = context.adapter.classes.isInjectable(request.id);
  return `mock (unbound, and ${isInjectable ? 'an empty class' : 'not @injectable'})`;
}

function realReason(
  { adapter, rule }: ExplainContext,
  { request, parent }: Node,
  binding: Binding,
): string {
  const type = classOf(binding);
  if (type === request.id && !adapter.allBindings(request.id).includes(binding)) {
    return !parent && rule.isSubject(request.id, request) ? 'the subject' : 'an @injectable class';
  }
  const target = type ?? adapter.aliasTarget(binding);
  const kind = BINDING_KINDS[binding.type] ?? `a ${binding.type.toLowerCase()}`;
  return `bound to ${target === undefined ? kind : nameOf(target)}${binding.inherited ? ' in the parent' : ''}`;
}
