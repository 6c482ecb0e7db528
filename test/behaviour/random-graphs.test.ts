// Random graphs of bindings, scopes, names and tags, with plain Inversify as the reference.
import fc from 'fast-check';
import { inject, named, tagged } from 'inversify';
import { AutoMocker } from 'inversify-automocker';
import { classOf, containerOf, from, isMock, moduleOf } from '../support';
import { whenDefault, whenNamed, whenTagged } from '../support';
import { assertForAll } from '../support/property';

const SLOTS = [
  { decorators: [], constrain: whenDefault },
  { slot: { name: 'a' }, decorators: [named('a')], constrain: (it) => whenNamed(it, 'a') },
  { slot: { name: 'b' }, decorators: [named('b')], constrain: (it) => whenNamed(it, 'b') },
  {
    slot: { tag: { key: 'size', value: 1 } },
    decorators: [tagged('size', 1)],
    constrain: (it) => whenTagged(it, 'size', 1),
  },
];

const graphs = fc.array(
  fc.record({
    kind: fc.constantFrom('class', 'class', 'class', 'constant', 'dynamic'),
    scope: fc.constantFrom('inSingletonScope', 'inTransientScope', 'inRequestScope'),
    picks: fc.array(fc.nat(), { maxLength: 3 }),
    isChosen: fc.boolean(),
  }),
  { minLength: 2, maxLength: 12, size: 'max' },
);

/** Neighbours share an identifier and differ by slot. Each node depends on later ones only. */
function nodesOf(specs) {
  // One description for all, so that only identity tells the symbols apart.
  const ids = specs.map(() => Symbol('Service'));
  const nodes = specs.map((spec, index) => ({
    ...spec,
    ...SLOTS[index % SLOTS.length],
    index,
    id: ids[Math.floor(index / SLOTS.length)],
    isChosen: index > 0 && spec.isChosen,
    kind: index === 0 ? 'class' : spec.kind,
  }));
  for (const node of nodes) {
    const later = nodes.slice(node.index + 1).filter(({ slot }) => node.kind === 'class' || !slot);
    node.needs = later.length ? node.picks.map((pick) => later[pick % later.length]) : [];
    const sites = node.needs.map(({ id, decorators }) => [inject(id), ...decorators]);
    node.type = Object.assign(classOf(`Node${node.index}`, sites), { index: node.index });
  }
  return nodes;
}

/** `constantFor` may put a constant in a node's place. */
const wiring =
  (nodes, constantFor = () => undefined) =>
  ({ bind }) => {
    for (const node of nodes) {
      const { id, index, kind, scope, type, needs, constrain } = node;
      const constant = constantFor(node) ?? (kind === 'constant' && { index, args: [] });
      const compute = (context) => ({ index, args: needs.map((it) => from(context).get(it.id)) });
      if (constant) constrain(bind(id).toConstantValue(constant));
      else if (kind === 'class') constrain(bind(id).to(type)[scope]());
      else constrain(bind(id).toDynamicValue(compute)[scope]());
    }
  };

/** The object graph as plain data, with shared objects as back-references. */
function shapeOf(value, seen = []) {
  if (seen.includes(value)) return seen.indexOf(value);
  seen.push(value);
  if (isMock(value) || value.standsIn) return 'stand-in';
  return [value.index ?? value.constructor.index, value.args.map((each) => shapeOf(each, seen))];
}

const standInIfChosen = ({ isChosen }) => (isChosen ? { standsIn: true } : undefined);
const plainShape = (nodes, constantFor) =>
  shapeOf(containerOf(wiring(nodes, constantFor)).get(nodes[0].id));

function property(check) {
  assertForAll(graphs, (specs) => check(nodesOf(specs)));
}

test('fully bound, the graph is the one that plain Inversify builds', () =>
  property((nodes) => {
    const automocker = new AutoMocker(nodes[0].id, { modules: [moduleOf(wiring(nodes))] });
    expect(shapeOf(automocker.classUnderTest)).toEqual(plainShape(nodes));
  }));

test('with bindings removed, exactly those become mocks', () =>
  property((nodes) => {
    const kept = nodes.filter(({ isChosen }) => !isChosen);
    const automocker = new AutoMocker(nodes[0].id, { modules: [moduleOf(wiring(kept))] });
    expect(shapeOf(automocker.classUnderTest)).toEqual(plainShape(nodes, standInIfChosen));
  }));

test.each(['cold', 'warm'])('overrides apply, and a %s parent resolves as before', (state) =>
  property((nodes) => {
    const [parent, untouched] = [containerOf(wiring(nodes)), containerOf(wiring(nodes))];
    const resolve = (container) => container.get(nodes[0].id);
    const before = state === 'warm' ? [resolve(parent), resolve(untouched)] : [];
    // An override without a slot would cover its siblings too.
    for (const node of nodes) node.isChosen &&= node.slot !== undefined;
    const automocker = new AutoMocker(nodes[0].id, { parent });
    for (const { id, slot, isChosen } of nodes) {
      if (isChosen) automocker.inject(id, { standsIn: true }, slot);
    }
    expect(shapeOf(automocker.classUnderTest)).toEqual(plainShape(nodes, standInIfChosen));
    void automocker.dispose();
    const history = (container, first) =>
      shapeOf({ index: -1, args: [first ?? resolve(container), resolve(container)] });
    expect(history(parent, before[0])).toEqual(history(untouched, before[1]));
  }),
);
