// Patches `filter` and `forEach` on the list that the dictionary returns. The planner of Inversify 6
// filters that list by constraint, and the test that it passes reveals the whole request.
import {
  classOf,
  isValue,
  valueOf,
  type Binding,
  type BindingOrValue,
} from '../../model/binding.js';
import type { Identifier } from '../../model/identifier.js';
import { pathOf, type Request } from '../../model/request.js';
import { NO_TAGS } from '../../model/slot.js';
import type { Adapter } from '../adapter.js';
import { missingMetadata, propertyTypeOf } from '../metadata.js';
import { GIVEN, isClassType, plannedParameters } from './classes.js';
import { slotOfTag, type Binding6, type Request6 } from './internals.js';
import { ValueView, View } from './view.js';

type Test = (binding: Binding6) => boolean;

/** Matches nothing. It keeps a list from being empty, which Inversify would autobind or refuse. */
const PLACEHOLDER = Object.freeze({
  activated: false,
  constraint: () => false,
}) as unknown as Binding6;

export class LookUps {
  /** The planner is about to throw, and reads the dictionary once more for its message. */
  #isReportingFailure = false;
  /** Whether our container is running `tryGetAll`. Unlike `filter`, `forEach` does not reveal it. */
  isRootOptional = false;

  constructor(private readonly adapter: Adapter<Binding6>) {}

  /**
   * The list that the dictionary returns for an identifier. Inversify 6 filters it by constraint,
   * or, for `getAll`, just walks it: either call asks the handler. All else sees the real bindings.
   */
  bindingsFor(id: Identifier): Binding6[] {
    const { adapter } = this;
    const own = adapter.ownBindings(id);
    if (this.#isReportingFailure) {
      this.#isReportingFailure = false;
      return [...own];
    }
    const list = own.length > 0 ? [...own] : [PLACEHOLDER];
    const filter = (test: unknown): Binding6[] => this.#filter(id, test as Test);
    const forEach = (visit: (binding: Binding6, index: number, all: Binding6[]) => void): void => {
      const request = everySlot(adapter, id, this.isRootOptional);
      this.isRootOptional = false;
      const views = viewsOf(adapter, request, adapter.handler.answer(request) ?? []);
      list.splice(0, list.length, ...views);
      Array.prototype.forEach.call(list, visit);
    };
    // These are not function literals, for the reason given at `patch`.
    list.filter = filter;
    list.forEach = forEach;
    return list;
  }

  #filter(id: Identifier, test: Test): Binding6[] {
    const { adapter } = this;
    // The argument itself is put in when the class is constructed.
    if (id === GIVEN) return [new ValueView(id, valueOf(undefined)) as unknown as Binding6];
    const request = readRequest(adapter, id, test);
    const bindings = adapter.handler.answer(request);
    const views = viewsOf(adapter, request, bindings ?? []);
    // `getMocks(id, 0)` asks for an empty list. This passes Inversify's check, and plans nothing.
    if (bindings?.length === 0 && request.multiple)
      return Object.assign([PLACEHOLDER], { forEach() {} });
    this.#isReportingFailure =
      views.length > 1 ? !request.multiple : !views[0] && !request.optional;
    return views;
  }
}

function viewsOf(
  adapter: Adapter<Binding6>,
  request: Request,
  bindings: readonly BindingOrValue[],
): Binding6[] {
  return bindings.map((binding) =>
    isValue(binding)
      ? new ValueView(request.id, binding)
      : new View(adapter, request, binding as Binding6),
  ) as unknown as Binding6[];
}

const echo = (request: Request6): Request6 => request;

/** The planner's test returns what the constraint does, so `echo` reveals the request it makes. */
function plannerRequest(test: Test, echoing: object): Request6 {
  return test(echoing as Binding6) as unknown as Request6;
}

/** Whether the binding's constraint reads this member of the planner's request. */
function consults(test: Test, binding: Binding, member: 'parentRequest' | 'target'): boolean {
  let wasRead = false;
  const real = plannerRequest(test, { ...binding, constraint: echo });
  const get = (): unknown => ((wasRead = true), real[member]);
  (binding as Binding6).constraint(Object.create(real, { [member]: { get } }) as Request6);
  return wasRead;
}

function readRequest(adapter: Adapter<Binding6>, id: Identifier, test: Test): Request {
  const { target, parentRequest, parentContext } = plannerRequest(test, {
    serviceIdentifier: id,
    constraint: echo,
  });

  const owner = parentRequest?.bindings[0];
  const parent = owner instanceof View ? owner : undefined;
  // The planner has read the metadata. `whenInjectedInto` needs the real class back.
  parent?.showRealClass();
  const type = owner && classOf(owner);
  const isParameter = type && target.type === 'ConstructorArgument';
  const parameter = isParameter
    ? (parent?.parameters ?? plannedParameters(owner))[parentRequest.childRequests.length]
    : undefined;

  const tags = target.isTagged() ? target.getCustomTags() : null;
  const request: Request = {
    id,
    name: target.getNamedTag()?.value as PropertyKey | undefined,
    tags: tags?.length ? new Map(tags.map(({ key, value }) => [key, value])) : NO_TAGS,
    optional: target.isOptional(),
    multiple: target.isArray(),
    chained: false,
    declaredType: isParameter
      ? parameter?.declaredType
      : type && propertyTypeOf(type, target.identifier),
    parameter: type && parameter && { owner: type, index: parameter.index },
    parent: parent ?? adapter.handler.currentStep,
    beginsPlan: !parent,
    container: parentContext.container,
    accepts: test as (binding: Binding) => boolean,
    consultsAncestors: (binding) => consults(test, binding, 'parentRequest'),
    consultsSlot: (binding) => consults(test, binding, 'target'),
  };

  // For a parameter without @inject, Inversify 6 asks for `Object`, `String` and the like.
  const isUndecorated = type && parameter && !parameter.hasIdentifier && !isClassType(id);
  if (isUndecorated && adapter.matching(request).length === 0) {
    throw missingMetadata(type, parameter.index, pathOf(request));
  }
  return request;
}

function everySlot(adapter: Adapter<Binding6>, id: Identifier, optional: boolean): Request {
  return {
    id,
    name: undefined,
    tags: NO_TAGS,
    optional,
    multiple: true,
    chained: false,
    declaredType: undefined,
    parent: adapter.handler.currentStep,
    beginsPlan: true,
    accepts: () => true,
    consultsAncestors: () => false,
    consultsSlot: () => false,
    slotOfBinding: (binding) => slotOfTag((binding as Binding6).constraint.metaData),
  };
}
