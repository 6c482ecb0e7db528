import type { Identifier } from '../identifiers.js';
import type { Adapter, RootRequest } from '../inversify/adapter.js';
import { translate } from '../inversify/failures.js';
import { classOf, isValue, valueOf } from '../inversify/request.js';
import type { Binding, Host, Request, Step, Supply } from '../inversify/request.js';
import { checkIdentifier, checkVersion, cycle, findUndecorated } from '../resolution/checks.js';
import { tooMany } from '../resolution/refusals.js';
import type { Answer } from '../resolution/rule.js';

/** One supply for one request, or the lack of any. */
export interface Node {
  readonly request: Request;
  readonly parent: Node | undefined;
  readonly children: Node[];
  /** The answer could differ for another consumer. */
  readonly isContextual: boolean;
  readonly answer?: Answer;
  readonly supply?: Supply;
  /** Its dependencies are listed where it first appears. */
  isRepeat?: boolean;
  error?: unknown;
}

const CURTAIN = new Error('The rehearsal ends where user code would run.');
const NOTHING = valueOf(undefined);
// Constraints can end a recursion, so one that passes through them gets a few rounds.
const CONTEXTUAL_ROUNDS = 3;

/** Lets Inversify plan a graph, and stops it before it constructs anything. */
export class Rehearsal implements Host {
  readonly lent = new Set();
  readonly wantsEveryRequest = true;
  running: Step | undefined;
  readonly #host: Host;
  /** For each copy that the planner was given, the node that it stands for. */
  readonly #nodes = new Map<Binding, Node>();
  /** Bindings whose dependencies are listed, and would be the same anywhere else. */
  readonly #listed = new Set<Binding>();
  readonly #unreadable = new Map<Binding, unknown>();
  #expanded: Node[] = [];
  #roots: Node[] = [];
  #forced: Binding | undefined;

  constructor(
    private readonly adapter: Adapter,
    private readonly decide: (request: Request) => Answer,
  ) {
    this.#host = adapter.host;
  }

  /** `forced` answers the root, whatever its constraints. */
  plan(root: RootRequest, forced?: Binding): Node[] {
    const { adapter } = this;
    adapter.host = this;
    try {
      while (!this.#try(root, forced));
      return this.#roots;
    } finally {
      adapter.host = this.#host;
      adapter.forgetPlans();
    }
  }

  answer(request: Request): Supply[] {
    const parent = request.parent && this.#nodes.get(request.parent.binding);
    const siblings = parent?.children ?? this.#roots;
    const isContextual = this.adapter.allBindings(request.id).some(request.consultsAncestors);
    const add = (details: Partial<Node>): Node => {
      const node = { request, parent, children: [], isContextual, ...details };
      siblings.push(node);
      return node;
    };
    for (let node = isContextual ? parent : undefined; node; node = node.parent) {
      this.#listed.delete(node.supply as Binding);
    }
    try {
      const answer = this.#decide(request);
      const { supplies = [] } = answer;
      if (supplies.length === 0) add({ answer });
      const planned = supplies.map((supply) => this.#expand(add({ answer, supply })));
      return planned.length > 0 ? planned : [NOTHING];
    } catch (error) {
      add({ error });
      return [NOTHING];
    }
  }

  capacity(id: Identifier): number {
    return this.#host.capacity(id);
  }

  run(): never {
    throw CURTAIN;
  }

  /** False if it met a class that Inversify cannot read, and has to go round it next time. */
  #try(root: RootRequest, forced: Binding | undefined): boolean {
    [this.#roots, this.#expanded, this.#forced] = [[], [], forced];
    try {
      this.#resolve(root, undefined);
      // Inversify 6 follows an alias only while it constructs.
      for (const [copy, node] of this.#nodes) {
        const id =
          node.children.length === 0 ? this.adapter.aliasTarget(node.supply as Binding) : undefined;
        if (id !== undefined) this.#resolve({ id }, { request: node.request, binding: copy });
      }
      return true;
    } catch (error) {
      const last = this.#expanded.at(-1);
      if (!last) throw error;
      const binding = last.supply as Binding;
      const undecorated = findUndecorated(this.adapter, last.request, binding);
      this.#unreadable.set(binding, undecorated ?? translate(error) ?? error);
      for (const { supply } of this.#expanded) this.#listed.delete(supply as Binding);
      return false;
    } finally {
      this.#nodes.clear();
    }
  }

  #resolve(root: RootRequest, parent: Step | undefined): void {
    this.running = parent;
    try {
      this.adapter.resolve(root);
    } catch (error) {
      if (error !== CURTAIN) throw error;
    }
  }

  #decide(request: Request): Answer {
    const forced = this.#forced;
    this.#forced = undefined;
    if (forced) return { line: 'binding', supplies: [forced] };
    checkIdentifier(request);
    const answer = this.decide(request);
    for (const type of answer.supplies?.map(classOf) ?? []) {
      if (type) checkVersion(this.adapter, request, type);
    }
    const count = answer.supplies?.length ?? 0;
    if (count > 1 && !request.multiple) throw tooMany(request, count, 'the wiring');
    return answer;
  }

  /** What the planner gets: a copy of the binding if it should go on into it. */
  #expand(node: Node): Supply {
    const binding = node.supply;
    if (!binding || isValue(binding)) return NOTHING;
    const type = classOf(binding);
    const isAlias = this.adapter.aliasTarget(binding) !== undefined;
    if (!type && !isAlias && binding.type !== 'ResolvedValue') return NOTHING;
    node.error = isCircular(node) ? cycle(node.request, binding) : this.#unreadable.get(binding);
    node.isRepeat = !node.error && this.#listed.has(binding);
    if (node.error || node.isRepeat) return NOTHING;
    const copy: Binding = { ...this.adapter.unbuilt(binding), scope: 'Singleton' };
    this.#nodes.set(copy, node);
    this.#listed.add(binding);
    this.#expanded.push(node);
    return copy;
  }
}

function isCircular(node: Node): boolean {
  let [rounds, isContextual] = [0, node.isContextual];
  for (let outer = node.parent; outer; outer = outer.parent) {
    if (outer.supply === node.supply && (++rounds >= CONTEXTUAL_ROUNDS || !isContextual))
      return true;
    isContextual ||= outer.isContextual;
  }
  return false;
}

/** The nodes and all below them, each before its children. */
export function flatten(nodes: readonly Node[]): Node[] {
  return nodes.flatMap((node) => [node, ...flatten(node.children)]);
}
