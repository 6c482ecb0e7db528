import type { Adapter } from '../inversify/adapter.js';
import type { LookUpHandler } from '../inversify/look-up-handler.js';
import { ourErrorFor } from '../inversify/thrown-errors.js';
import { classOf, isValue, valueOf, type Binding, type BindingOrValue } from '../model/binding.js';
import type { Identifier } from '../model/identifier.js';
import type { Request, RootRequest, Step } from '../model/request.js';
import type { Answer } from './answer.js';
import { tooMany } from './error-messages.js';
import { checkRequested, checkSameMajor, cycle, findUndecorated } from './graph-checks.js';
import type { Rule } from './rule.js';

/** One binding for one request, or the lack of any. */
export interface Node {
  readonly request: Request;
  readonly parent: Node | undefined;
  readonly children: Node[];
  /** The answer could differ for another consumer. */
  readonly isContextual: boolean;
  readonly answer?: Answer;
  readonly binding?: BindingOrValue;
  /** Its dependencies are listed where it first appears. */
  isRepeat?: boolean;
  error?: unknown;
}

const NOTHING = valueOf(undefined);
const STOP = new Error('The dry run ends where user code would run.');
// Constraints can end a recursion, so one that passes through them gets a few rounds.
const CONTEXTUAL_ROUNDS = 3;

/** Lets Inversify plan a graph, and stops it before it constructs anything. */
export class DryRun implements LookUpHandler {
  readonly needsEveryRequest = true;
  currentStep: Step | undefined;
  /**
   * Whether to follow an alias again for each request. Its target may get a different answer each
   * time, because the alias passes on the request's name and its optional and list flags.
   */
  followsEveryAlias = false;
  readonly #handler: LookUpHandler;
  /** For each copy that the planner was given, the node that it stands for. */
  readonly #nodes = new Map<Binding, Node>();
  /** Bindings whose dependencies are listed, and would be the same anywhere else. */
  readonly #listed = new Set<Binding>();
  readonly #unreadable = new Map<Binding, unknown>();
  #expanded: Node[] = [];
  #roots: Node[] = [];
  #rootAnswer: Answer | undefined;

  constructor(
    private readonly adapter: Adapter,
    private readonly rule: Pick<Rule, 'answer'>,
    /** Whether to go on to the dependencies of a binding. */
    private readonly follows: (binding: Binding) => boolean = () => true,
  ) {
    this.#handler = adapter.handler;
  }

  /** Plans a binding, whatever its constraints. */
  planBinding(binding: Binding): Node[] {
    return this.plan({ id: binding.serviceIdentifier }, { line: 'binding', bindings: [binding] });
  }

  /** `rootAnswer` answers the root in place of the rule. */
  plan(root: RootRequest, rootAnswer?: Answer): Node[] {
    const { adapter } = this;
    adapter.handler = this;
    try {
      while (!this.#try(root, rootAnswer));
      return this.#roots;
    } finally {
      adapter.handler = this.#handler;
      adapter.forgetPlans();
    }
  }

  answer(request: Request): BindingOrValue[] {
    const parent = request.parent && this.#nodes.get(request.parent.binding);
    const siblings = parent?.children ?? this.#roots;
    const isContextual = this.adapter.allBindings(request.id).some(request.consultsAncestors);
    const add = (details: Partial<Node>): Node => {
      const node = { request, parent, children: [], isContextual, ...details };
      siblings.push(node);
      return node;
    };
    for (let node = isContextual ? parent : undefined; node; node = node.parent) {
      this.#listed.delete(node.binding as Binding);
    }
    try {
      const answer = this.#decide(request);
      const { bindings = [] } = answer;
      if (bindings.length === 0) add({ answer });
      const planned = bindings.map((binding) => this.#expand(add({ answer, binding })));
      return planned.length > 0 ? planned : [NOTHING];
    } catch (error) {
      add({ error });
      return [NOTHING];
    }
  }

  isBound(_id: Identifier, _slot: unknown, isReallyBound: boolean): boolean {
    return isReallyBound;
  }

  maxValues(id: Identifier): number {
    return this.#handler.maxValues(id);
  }

  isInjected(): boolean {
    return false;
  }

  run(): never {
    throw STOP;
  }

  /** False if it met a class that Inversify cannot read, and has to go round it next time. */
  #try(root: RootRequest, rootAnswer: Answer | undefined): boolean {
    [this.#roots, this.#expanded, this.#rootAnswer] = [[], [], rootAnswer];
    try {
      this.#resolve(root, undefined);
      // Inversify 6 follows an alias only while it constructs.
      for (const [copy, node] of this.#nodes) {
        if (node.children.length > 0) continue;
        const id = this.adapter.aliasTarget(node.binding as Binding);
        if (id !== undefined) this.#resolve({ id }, { request: node.request, binding: copy });
      }
      return true;
    } catch (error) {
      const last = this.#expanded.at(-1);
      if (!last) throw error;
      const binding = last.binding as Binding;
      const undecorated = findUndecorated(this.adapter, last.request, binding);
      this.#unreadable.set(binding, undecorated ?? ourErrorFor(error) ?? error);
      for (const { binding } of this.#expanded) this.#listed.delete(binding as Binding);
      return false;
    } finally {
      this.#nodes.clear();
    }
  }

  #resolve(root: RootRequest, parent: Step | undefined): void {
    this.currentStep = parent;
    try {
      this.adapter.resolve(root);
    } catch (error) {
      if (error !== STOP) throw error;
    }
  }

  #decide(request: Request): Answer {
    const rootAnswer = this.#rootAnswer;
    this.#rootAnswer = undefined;
    if (rootAnswer) return rootAnswer;
    checkRequested(request);
    const answer = this.rule.answer(request);
    for (const type of answer.bindings?.map(classOf) ?? []) {
      if (type) checkSameMajor(this.adapter, request, type);
    }
    const count = answer.bindings?.length ?? 0;
    if (count > 1 && !request.multiple) throw tooMany(request, count, 'the wiring');
    return answer;
  }

  /** What the planner gets: a copy of the binding if it should go on into it. */
  #expand(node: Node): BindingOrValue {
    const binding = node.binding;
    if (!binding || isValue(binding) || !this.follows(binding)) return NOTHING;
    const type = classOf(binding);
    if (!type && !this.adapter.isAlias(binding) && binding.type !== 'ResolvedValue') return NOTHING;
    node.error = isCircular(node) ? cycle(node.request, binding) : this.#unreadable.get(binding);
    node.isRepeat = !node.error && this.#listed.has(binding);
    if (node.error || node.isRepeat) return NOTHING;
    const copy: Binding = { ...this.adapter.unbuilt(binding), scope: 'Singleton' };
    this.#nodes.set(copy, node);
    if (!this.followsEveryAlias || !this.adapter.isAlias(binding)) this.#listed.add(binding);
    this.#expanded.push(node);
    return copy;
  }
}

function isCircular(node: Node): boolean {
  let [rounds, isContextual] = [0, node.isContextual];
  for (let outer = node.parent; outer; outer = outer.parent) {
    if (outer.binding === node.binding && (++rounds >= CONTEXTUAL_ROUNDS || !isContextual))
      return true;
    isContextual ||= outer.isContextual;
  }
  return false;
}

/** The nodes and all below them, each before its children. */
export function flatten(nodes: readonly Node[]): Node[] {
  return nodes.flatMap((node) => [node, ...flatten(node.children)]);
}
