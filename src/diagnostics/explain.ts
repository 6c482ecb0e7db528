import { nameOf } from '../identifiers.js';
import { classOf, isValue, labelOf, type Binding } from '../inversify/request.js';
import { Mock } from '../mocks/mock.js';
import type { Resolver } from '../resolution/resolver.js';
import { noSubject } from '../resolution/refusals.js';
import { slotOf } from '../resolution/slots.js';
import { oneLine, show } from '../text.js';
import { flatten, Rehearsal, type Node } from './rehearsal.js';

export type Format = 'text' | 'mermaid';

const BINDING_KINDS: Record<string, string> = {
  ConstantValue: 'a constant',
  DynamicValue: 'a dynamic value',
  ResolvedValue: 'a resolved value',
};

/** The subject's graph. Without a subject, the graphs of what the test has asked for. */
export function rehearse(resolver: Resolver): Node[] {
  const { adapter, rule, handouts } = resolver;
  const rehearsal = new Rehearsal(adapter, (request) => rule.answer(request));
  const { subject } = rule.settings;
  if (subject !== undefined) return rehearsal.plan({ id: subject });
  const fetched = handouts.all().filter(({ request }) => !request.parent);
  const distinct = new Map(fetched.map(({ request }) => [labelOf(request.id, request), request]));
  const roots = [
    ...[...resolver.created].flatMap(([id, binding]) => rehearsal.plan({ id }, binding)),
    ...[...distinct.values()].flatMap((request) =>
      rehearsal.plan({ id: request.id, slot: slotOf(request), multiple: request.multiple }),
    ),
  ];
  if (roots.length === 0) throw noSubject();
  return roots;
}

export function explain(resolver: Resolver, format: Format): string {
  const roots = rehearse(resolver);
  const describe = (node: Node): string =>
    oneLine(`${labelOf(node.request.id, node.request)}: ${verdict(resolver, node)}`);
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
  const keyOf = (node: Node): unknown => node.supply ?? node;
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

function verdict(resolver: Resolver, node: Node): string {
  const { request, answer, supply, error } = node;
  if (error || !answer) {
    const { code, message } = Object(error) as { code?: string; message?: string };
    const mark = code === 'CIRCULAR_DEPENDENCY' ? 'circular' : 'error';
    return `${mark} (${String(message).split('\n', 1).join('')})`;
  }
  const method = answer.overrides?.[0]?.method;
  const byTest = `by ${method}()`;
  if (!supply) return `omitted (${method ? byTest : 'optional and unbound'})`;
  if (!isValue(supply)) {
    const repeat = node.isRepeat ? ', listed above' : '';
    const reason = realReason(resolver, node, supply);
    return `real (${reason}${method === 'useReal' ? `, ${byTest}` : ''}${repeat})`;
  }
  if (answer.line === 'placeholder') {
    return `placeholder (${show(supply.value)}, for a declared ${nameOf(request.declaredType).toLowerCase()})`;
  }
  if (answer.line !== 'mock') {
    const isMock =
      method !== 'useFactory' && !method?.startsWith('inject') && Mock.of(supply.value);
    return `${isMock ? 'mock' : 'injected'} (${byTest})`;
  }
  if (resolver.rule.settings.solitary) return 'mock (solitary)';
  if (typeof request.id !== 'function') return 'mock (unbound)';
  const isInjectable = resolver.adapter.classes.isInjectable(request.id);
  return `mock (unbound, and ${isInjectable ? 'an empty class' : 'not @injectable'})`;
}

function realReason(
  { adapter, rule }: Resolver,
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
