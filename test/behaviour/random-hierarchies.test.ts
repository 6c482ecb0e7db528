// Random applications spread over a hierarchy of containers, with plain Inversify as the reference.
import fc from 'fast-check';
import { Container, inject, multiInject, optional } from 'inversify';
import { AutoMocker } from 'inversify-automocker';
import { childOf, classOf, containerOf, from, MAJOR, moduleOf } from '../support';
import { assertForAll } from '../support/property';

const applications = fc.record({
  specs: fc.array(
    fc.record({
      kind: fc.constantFrom(
        'class',
        'class',
        'autobound',
        'constant',
        'dynamic',
        'factory',
        'alias',
      ),
      level: fc.constantFrom('grandparent', 'parent', 'parent', 'module', 'child'),
      scope: fc.constantFrom('inSingletonScope', 'inTransientScope', 'inRequestScope'),
      activation: fc.constantFrom(undefined, undefined, 'binding', 'container'),
      site: fc.constantFrom('one', 'one', 'optional', 'list'),
      picks: fc.array(fc.nat(), { maxLength: 3 }),
      isOverridden: fc.nat(4).map((number) => number === 0),
    }),
    { minLength: 2, maxLength: 9, size: 'max' },
  ),
  defaultScope: fc.constantFrom('Transient', 'Singleton', 'Request'),
  isWarm: fc.boolean(),
});

const SITES = {
  one: (id) => [inject(id)],
  optional: (id) => [inject(id), optional()],
  list: (id) => [multiInject(id)],
};

/** Each node depends on later ones only. */
function nodesOf(specs) {
  const nodes = specs.map((spec, index) => ({ ...spec, index }));
  for (const node of [...nodes].reverse()) {
    const later = nodes.slice(node.index + 1);
    node.needs = later.length ? node.picks.map((pick) => later[pick % later.length]) : [];
    if (node.kind === 'alias' && !node.needs[0]) node.kind = 'constant';
    // These have no binding that could take a handler.
    if (['alias', 'autobound'].includes(node.kind)) node.activation = undefined;
    // See the limits of Inversify 6.
    if (MAJOR === 6 && node.level === 'child' && node.activation) node.activation = 'binding';
    // Inversify lets no optional or list be autobound.
    if (node.kind === 'autobound') node.site = 'one';
    const sites = node.needs.map(({ id, site }) => SITES[site](id));
    node.type = Object.assign(classOf(`Node${node.index}`, sites), { index: node.index });
    node.id = node.kind === 'autobound' ? node.type : Symbol(`Node${node.index}`);
  }
  return nodes;
}

function bindNode({ bind, onActivation }, node) {
  const { id, index, kind, scope, type, needs, activation } = node;
  const compute = (context) => ({ index, args: needs.map((it) => from(context).get(it.id)) });
  const activate = (_context, value) => ({ index: `activated ${index}`, args: [value] });
  const binding = {
    class: () => bind(id).to(type)[scope](),
    constant: () => bind(id).toConstantValue({ index, args: [] }),
    dynamic: () => bind(id).toDynamicValue(compute)[scope](),
    factory: () => bind(id).toFactory((context) => () => compute(context)),
    alias: () => bind(id).toService(needs[0].id),
    autobound: () => undefined,
  }[kind]();
  if (activation === 'binding') binding.onActivation(activate);
  if (activation === 'container') onActivation(id, activate);
}

/** With `standIns`, the overridden nodes are constants, as a test would bind them by hand. */
function wiring(nodes, standIns?) {
  return (level) => (helpers) => {
    for (const node of nodes.filter((each) => each.level === level)) {
      if (standIns?.has(node)) helpers.bind(node.id).toConstantValue(standIns.get(node));
      else bindNode(helpers, node);
    }
  };
}

function parentOf(at, defaultScope) {
  const options = { defaultScope, [MAJOR === 6 ? 'autoBindInjectable' : 'autobind']: true };
  const grandparent = containerOf(at('grandparent'), new Container({ ...options }));
  const parent =
    MAJOR === 6 ? grandparent.createChild() : new Container({ ...options, parent: grandparent });
  return containerOf(at('parent'), parent);
}

/** From 7 on, a child does not take its parent's options. */
function belowProduction(parent, defaultScope) {
  return MAJOR === 6
    ? parent.createChild()
    : new Container({ parent, defaultScope, autobind: true });
}

/** The object graph as plain data, with shared objects as back-references. Calls each factory. */
function shapeOf(value, seen = []) {
  if (Array.isArray(value)) return value.map((each) => shapeOf(each, seen));
  if (seen.includes(value)) return seen.indexOf(value);
  seen.push(value);
  if (typeof value === 'function') return ['factory', shapeOf(value(), seen)];
  return [value.index ?? value.constructor.index, shapeOf(value.args, seen)];
}

const twice = (container, { id }) => shapeOf([container.get(id), container.get(id)]);

function isWholeInParent({ kind, level, needs }) {
  const isThere = kind === 'autobound' || level.endsWith('parent');
  return isThere && (kind === 'constant' || needs.every(isWholeInParent));
}

test('a child of the automocker builds what a child in production would, and spares the parent', () =>
  assertForAll(applications, ({ specs, defaultScope, isWarm }) => {
    const nodes = nodesOf(specs);
    const [root] = nodes;
    // A child's own bindings are beyond the reach of an override.
    const overridden = nodes.filter((it) => it.isOverridden && it !== root && it.level !== 'child');
    const standIns = new Map(overridden.map((it) => [it, { index: `fake ${it.index}`, args: [] }]));

    const byHand = wiring(nodes, standIns);
    const middle = containerOf(
      byHand('module'),
      belowProduction(parentOf(byHand, defaultScope), defaultScope),
    );
    const expected = twice(
      containerOf(byHand('child'), belowProduction(middle, defaultScope)),
      root,
    );

    const real = wiring(nodes);
    const [parent, untouched] = [parentOf(real, defaultScope), parentOf(real, defaultScope)];
    const useAll = (container) =>
      nodes.filter(isWholeInParent).map((node) => twice(container, node));
    if (isWarm) [parent, untouched].forEach(useAll);
    const automocker = new AutoMocker({ parent, modules: [moduleOf(real('module'))] });
    for (const [{ id }, standIn] of standIns) automocker.inject(id, standIn);
    expect(twice(containerOf(real('child'), childOf(automocker.container)), root)).toEqual(
      expected,
    );
    expect(useAll(parent)).toEqual(useAll(untouched));
  }));
