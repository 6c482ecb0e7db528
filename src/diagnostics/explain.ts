// `explain`: plans the graph, and adds what only running the code could show.
import { mockOf } from '../mocks/mock-state.js';
import { isValue, type Binding } from '../model/binding.js';
import type { Class, Identifier } from '../model/identifier.js';
import { oneLine } from '../model/show.js';
import { nameWithSlot, slotOf } from '../model/slot.js';
import { entryOf, SlotMap } from '../model/slot-map.js';
import { DryRun, type Node } from '../resolution/dry-run.js';
import { noSubject } from '../resolution/error-messages.js';
import { namedParametersOf } from '../parser/class-source.js';
import { replacedDependencies } from '../resolution/given-arguments.js';
import type { AnsweredRequest } from '../resolution/request-log.js';
import { mermaid, namesOf, tree, type Entry } from './graph-formats.js';
import { aboutUndefinedParent, type HintContext } from './hints.js';
import { verdictOn } from './verdict.js';

export type Format = 'text' | 'mermaid';

/** Of the look-ups that were made after the build, the rest are only named. */
const SHOWN_LOOK_UPS = 10;

/** `created` has the bindings of `create`, which count if there is no subject. */
export function explain(context: HintContext, created: readonly Binding[], format: Format): string {
  const { rule, log } = context;
  const { subject } = rule.settings;
  const graph = new Graph(context);
  const fetched = log.all().filter(({ request }) => !request.parent);
  const roots = subject === undefined ? graph.ofTest(created, fetched) : graph.ofSubject(subject);
  if (roots.length === 0) throw noSubject();
  if (subject !== undefined) roots.push(...aboutWiring(fetched), ...aboutLater(graph, fetched));
  const notes = aboutUndefinedParent(context);
  if (format === 'text') return [...tree(roots), ...notes].join('\n');
  return [...mermaid(roots), ...notes.map((note) => `  %% ${note}`)].join('\n');
}

/** An application may get dozens of services at once, so they are only named. */
function aboutWiring(fetched: AnsweredRequest[]): Entry[] {
  const early = fetched.filter(({ lookedUp }) => lookedUp === 'while wiring');
  const isReal = ({ answer }: AnsweredRequest): boolean =>
    answer.bindings?.some((each) => !isValue(each)) === true;
  const children = [
    ...summaryOf('real', early.filter(isReal)),
    ...summaryOf(
      'mocked or injected',
      early.filter((each) => !isReal(each)),
    ),
  ];
  return sectionOf('Looked up while wiring', 'to build things at once', children);
}

function aboutLater(graph: Graph, fetched: AnsweredRequest[]): Entry[] {
  const late = distinct(fetched.filter(({ lookedUp }) => lookedUp === 'later'));
  const children = [
    ...graph.ofLookUps(late.slice(0, SHOWN_LOOK_UPS)),
    ...summaryOf('and also', late.slice(SHOWN_LOOK_UPS)),
  ];
  return sectionOf('Looked up later', 'by factories, or through a container', children);
}

function sectionOf(name: string, verdict: string, children: Entry[]): Entry[] {
  return children.length > 0 ? [{ key: children, name, verdict, children }] : [];
}

function summaryOf(name: string, answered: AnsweredRequest[]): Entry[] {
  const names = answered.map(({ request }) => ({
    name: oneLine(nameWithSlot(request.id, request)),
  }));
  return names.length > 0 ? [{ key: names, name, verdict: namesOf(names), children: [] }] : [];
}

/** The first look-up of each identifier and slot. */
function distinct(answered: AnsweredRequest[]): AnsweredRequest[] {
  const first = new SlotMap<AnsweredRequest[]>(() => []);
  return answered.filter((each) => first.get(each.request.id, each.request).push(each) === 1);
}

class Graph {
  readonly #dryRun: DryRun;
  /** What the code of each binding asked a container for, by the binding's id. */
  readonly #lookUps = new Map<unknown, AnsweredRequest[]>();

  constructor(private readonly context: HintContext) {
    const { adapter, rule, log } = context;
    this.#dryRun = new DryRun(adapter, rule);
    for (const answered of log.all()) {
      const { beginsPlan, parent } = answered.request;
      if (beginsPlan && parent && !adapter.isAlias(parent.binding))
        entryOf(this.#lookUps, parent.binding.id, () => []).push(answered);
    }
  }

  ofSubject(id: Identifier): Entry[] {
    return this.#entries(this.#dryRun.plan({ id }));
  }

  ofTest(created: readonly Binding[], fetched: AnsweredRequest[]): Entry[] {
    const made = created.flatMap((binding) => this.#entries(this.#dryRun.planBinding(binding)));
    return [...made, ...this.ofLookUps(fetched)];
  }

  /** Each look-up once, with the answer that it got. */
  ofLookUps(answered: AnsweredRequest[]): Entry[] {
    return distinct(answered).flatMap(({ request, answer }) => {
      const root = { id: request.id, slot: slotOf(request), multiple: request.multiple };
      return this.#entries(this.#dryRun.plan(root, answer).map((node) => ({ ...node, request })));
    });
  }

  #entries(nodes: Node[]): Entry[] {
    return nodes.map((node) => {
      const { request, binding, isRepeat, error } = node;
      const entry = {
        key: binding ?? (error ? node : request.id),
        name: oneLine(nameWithSlot(request.id, request)),
        verdict: oneLine(verdictOn(this.context, node)),
      };
      if (!binding || isValue(binding) || error) return { ...entry, children: [] };
      const lookUps = this.#lookUps.get(binding.id);
      if (isRepeat || lookUps?.length === 0) return { ...entry, isRepeat: true, children: [] };
      // An empty list marks them as shown, which also ends a recursion.
      if (lookUps) this.#lookUps.set(binding.id, []);
      const children = [
        ...this.#arguments(binding),
        ...this.#entries(node.children),
        ...this.ofLookUps(lookUps ?? []),
      ];
      return { ...entry, children };
    });
  }

  #arguments(binding: Binding): Entry[] {
    const { classes } = this.context.adapter;
    const replaced = replacedDependencies(classes, binding);
    return [...(binding.givenArguments ?? [])].map(([index, value]) => {
      const dependency = replaced.find(({ key }) => key === index);
      const name = dependency
        ? nameWithSlot(dependency.id, dependency.slot)
        : (namedParametersOf(binding.implementationType as Class)[index]?.name ??
          `parameter ${index}`);
      const verdict = `${mockOf(value) ? 'mock' : 'injected'} (by args)`;
      return { key: {}, name: oneLine(name), verdict, children: [] };
    });
  }
}
