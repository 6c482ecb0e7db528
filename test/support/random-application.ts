// Random applications that make their own container, with every way in which real ones reach it.
import fc from 'fast-check';
import { Container, inject, multiInject, named, optional } from 'inversify';
import {
  autobindingContainer,
  classOf,
  containerOf,
  from,
  getNamed,
  isMock,
  MAJOR,
  whenNamed,
} from './index';

export const KINDS = [
  'class',
  'class',
  'constant',
  'alias',
  'eager',
  'closure',
  'context',
  'locator',
];

export const applications = (kinds = KINDS) =>
  fc.record({
    nodes: fc.array(
      fc.record({
        kind: fc.constantFrom(...kinds),
        scope: fc.constantFrom(undefined, 'inSingletonScope', 'inTransientScope'),
        picks: fc.array(
          fc.record({ at: fc.nat(), as: fc.constantFrom('one', 'one', 'one', 'list', 'optional') }),
          { maxLength: 3 },
        ),
        way: fc.constantFrom('bind', 'module', 'named', 'autobound'),
        isChosen: fc.boolean(),
      }),
      { minLength: 2, maxLength: 10, size: 'max' },
    ),
    defaultScope: fc.constantFrom('Singleton', 'Transient'),
    autobinds: fc.boolean(),
    /** How many of the last nodes a parent container binds. */
    inParent: fc.constantFrom(0, 0, 1, 2),
  });

/** Each node depends on later ones only. `built` gets the index of each that is constructed. */
export function applicationOf({ nodes: specs, defaultScope, autobinds, inParent }) {
  const built = [];
  /** The container that closures and service locators import. */
  let app;
  const nodes = specs.map((spec, index) => ({
    ...spec,
    index,
    isChosen: index > 0 && spec.isChosen,
  }));
  const get = (container, { id, slot }) =>
    slot ? getNamed(container, id, slot.name) : container.get(id);
  for (const node of nodes.toReversed()) {
    const later = nodes.slice(node.index + 1);
    node.isInParent = node.index > 0 && later.length < inParent;
    if (node.isInParent && !['class', 'constant'].includes(node.kind)) node.kind = 'class';
    node.needs = later.length
      ? node.picks.map(({ at, as }) => ({ as, node: later[at % later.length] }))
      : [];
    if (node.kind === 'alias' && (!node.needs[0] || node.needs[0].node.slot)) node.kind = 'class';
    const sites = node.needs.map(({ as, node: { id, slot } }) => [
      as === 'list' ? multiInject(id) : inject(id),
      ...(as === 'optional' ? [optional()] : []),
      ...(slot ? [named(slot.name)] : []),
    ]);
    node.type = classOf(`Node${node.index}`, node.kind === 'class' ? sites : [], () =>
      built.push(node.index),
    );
    node.type.prototype.index = node.index;
    node.isAutobound =
      autobinds && node.way === 'autobound' && node.kind === 'class' && !node.isInParent;
    node.id = node.isAutobound ? node.type : Symbol(`Service${node.index}`);
    if (node.way === 'named' && node.index > 0 && node.kind !== 'alias') node.slot = { name: 'a' };
  }

  const make = (node, container) =>
    Object.assign(new node.type(), { args: node.needs.map((need) => get(container, need.node)) });
  const bindNode = (bind, node, constant) => {
    const scoped = (binding) => (node.scope ? binding[node.scope]() : binding);
    const ways = {
      class: () => scoped(bind(node.id).to(node.type)),
      constant: () => bind(node.id).toConstantValue({ index: node.index, args: [] }),
      alias: () => bind(node.id).toService(node.needs[0].node.id),
      eager: () => bind(node.id).toConstantValue(make(node, app)),
      closure: () => scoped(bind(node.id).toDynamicValue(() => make(node, app))),
      context: () => scoped(bind(node.id).toDynamicValue((context) => make(node, from(context)))),
      locator: () =>
        bind(node.id).toConstantValue({
          index: node.index,
          get args() {
            return node.needs.map((need) => get(app, need.node));
          },
        }),
    };
    // An override cannot keep the application's own `new` from running.
    if (constant && node.kind === 'eager') make(node, app);
    const binding = constant ? bind(node.id).toConstantValue(constant) : ways[node.kind]();
    if (node.slot) whenNamed(binding, node.slot.name);
  };

  /** `edit` may give a node a constant in its place, or `'deleted'`, as a person would by hand. */
  const bindAll = (container, chosen, edit) => {
    for (const node of chosen.toReversed()) {
      const constant = edit(node);
      if (constant === 'deleted' || (node.isAutobound && !constant)) continue;
      if (node.way === 'module')
        containerOf(({ bind }) => bindNode(bind, node, constant), container);
      else bindNode((id) => container.bind(id), node, constant);
    }
    return container;
  };
  const prepare = (edit = () => undefined) => {
    const parent = bindAll(
      new Container(),
      nodes.filter((node) => node.isInParent),
      edit,
    );
    return () => {
      const options = { defaultScope, ...(MAJOR > 6 && inParent > 0 && { parent }) };
      app = autobinds ? autobindingContainer(options) : new Container(options);
      // An alias of 6.2 tries this after `get` has thrown, and nobody handles the rejection.
      if (MAJOR === 6) app.getAsync = (id) => app.get(id);
      if (MAJOR === 6 && inParent > 0) app.parent = parent;
      return bindAll(
        app,
        nodes.filter((node) => !node.isInParent),
        edit,
      );
    };
  };
  return { nodes, built, prepare, get };
}

/** The object graph as plain data, with shared objects as back-references. */
export function graphOf(value, seen = []) {
  if (Array.isArray(value)) return value.map((each) => graphOf(each, seen));
  if (seen.includes(value)) return `again ${seen.indexOf(value)}`;
  seen.push(value);
  return isMock(value) || value.standsIn ? 'stand-in' : [value.index, graphOf(value.args, seen)];
}
