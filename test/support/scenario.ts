// Random wiring and random calls of the public API, and what the subject holds after them.
import fc from 'fast-check';
import { inject, multiInject, named, optional, tagged } from 'inversify';
import { AutoMocker } from 'inversify-automocker';
import { expectPristinePrototype, membersOf } from './application';
import { asyncModuleOf, childOf, classOf, containerOf, isMock, moduleOf } from './index';
import { whenDefault, whenInjectedInto, whenNamed, whenTagged } from './index';

const ids = fc.constantFrom('A', 'A', 'B');
const slots = fc.constantFrom('none', 'none', 'name', 'tag');

export const SLOTS = {
  none: undefined,
  name: { name: 'a' },
  tag: { tag: { key: 'size', value: 1 } },
};
const DECORATORS = {
  none: [],
  name: [named('a')],
  tag: [tagged('size', 1)],
  both: [named('a'), tagged('size', 1)],
};

const sites = fc.array(
  fc.record({
    id: ids,
    slot: fc.oneof(slots, slots, slots, fc.constant('both')),
    kind: fc.constantFrom('one', 'one', 'one', 'list', 'optional', 'number'),
  }),
  { minLength: 1, maxLength: 4, size: 'max' },
);

const callsOf = (...methods) =>
  fc.record({
    method: fc.constantFrom(...methods),
    id: ids,
    slot: slots,
    number: fc.nat(3),
    mode: fc.constantFrom('strict', 'recursive', 'loose'),
  });
const OVERRIDES = [
  'inject',
  'useMock',
  'useMock',
  'stub',
  'stub',
  'getMock',
  'getMocks',
  'addMock',
  'omit',
];
const FETCHES = ['getMockFor', 'getMockFor', 'get', 'getHelper'];

export const scenarios = fc.record({
  subject: sites,
  helper: sites,
  /** What the wiring binds the subject to in place of its own class, if anything. */
  replacement: fc
    .option(sites, { freq: 2, nil: undefined })
    .map((it) => (it?.length === 4 ? it : undefined)),
  bindings: fc.array(
    fc.record({
      id: ids,
      place: fc.constantFrom('grandparent', 'outer', 'module', 'wire'),
      when: fc.constantFrom('none', 'name', 'tag', 'Subject', 'Helper'),
    }),
    { maxLength: 3 },
  ),
  chain: fc.constantFrom('direct', 'plain child', 'automocker'),
  /** The option by which each automocker gets its containers. */
  outerOption: fc.constantFrom('parent', 'createContainer', 'globalContainer'),
  innerOption: fc.constantFrom('parent', 'parent', 'globalContainer'),
  areOuterCallsDefaults: fc.boolean(),
  outerMode: fc.constantFrom('loose', 'strict'),
  outerCalls: fc.array(callsOf(...OVERRIDES), { maxLength: 2 }),
  calls: fc.array(callsOf(...OVERRIDES, ...FETCHES), { maxLength: 6, size: 'max' }),
  isAsync: fc.boolean(),
});

/** `rest` are the identifiers of further parameters. */
function classWith(name, dependencies, ...rest) {
  const decorate = ({ id, slot, kind }) => [
    kind === 'list' ? multiInject(id) : inject(id),
    ...DECORATORS[slot],
    ...(kind === 'optional' ? [optional()] : []),
  ];
  const type = classOf(name, [...dependencies.map(decorate), ...rest]);
  const declared = dependencies.map(({ kind }) => (kind === 'number' ? Number : Object));
  Reflect.defineMetadata('design:paramtypes', declared, type);
  return type;
}

const automockers = [];
const globals = [];
const open = (automocker) => (automockers.push(automocker), automocker);

/** Disposes of what `arrange` has made, and checks that no patch is left. */
export async function cleanUp() {
  // A look that restores a snapshot which nobody took fails here.
  for (const automocker of automockers.splice(0).reverse())
    await automocker.dispose().catch(() => undefined);
  for (const [container, members] of globals.splice(0))
    expect(membersOf(container)).toEqual(members);
  expectPristinePrototype();
}

/** Makes the automockers of a scenario, and the outer one's calls. `call` makes one on the inner. */
export function arrange(scenario) {
  const { isAsync, chain } = scenario;
  const Helper = classWith('Helper', scenario.helper);
  const Subject = classWith('Subject', scenario.subject, Helper);
  const CONSTRAINTS = {
    none: whenDefault,
    name: (it) => whenNamed(it, 'a'),
    tag: (it) => whenTagged(it, 'size', 1),
    Subject: (it) => whenInjectedInto(it, Subject),
    Helper: (it) => whenInjectedInto(it, Helper),
  };
  const bindAt = (where) => (helpers) => {
    scenario.bindings.forEach(({ id, place, when }, index) => {
      if (place === where) CONSTRAINTS[when](helpers.bind(id).toConstantValue(`real ${index}`));
    });
    if (where === 'wire' && scenario.replacement)
      helpers.bind(Subject).to(classWith('Other', scenario.replacement, Helper));
  };
  const slowly = (load) => (isAsync ? async (it) => (await Promise.resolve(), load(it)) : load);

  const callOn = (automocker, { method, id, slot: slotName, number, mode }) => {
    const slot = SLOTS[slotName];
    const calls = {
      inject: () => void automocker.inject(id, `fake ${number}`, slot),
      useMock: () => void automocker.useMock(id, mode, slot),
      stub: () => automocker.stub(id, { [`member${number % 2}`]: number }, slot),
      getMock: () => automocker.getMock(id, slot),
      getMocks: () => automocker.getMocks(id, (number % 2) + 1, slot),
      addMock: () => automocker.addMock(id, slot),
      omit: () => void automocker.omit(id, slot),
      getMockFor: () => automocker.getMockFor(number % scenario.subject.length),
      get: () => automocker.get(id, slot),
      getHelper: () => automocker.get(Helper).args,
    };
    return attempt(calls[method]);
  };

  const grandparent = containerOf(bindAt('grandparent'));
  globals.push([grandparent, membersOf(grandparent)]);
  const setUpOuter = (it) => scenario.outerCalls.forEach((call) => callOn(it, call));
  const outer = open(
    new AutoMocker({
      ...(scenario.outerOption === 'createContainer'
        ? { createContainer: () => childOf(grandparent) }
        : { [scenario.outerOption]: grandparent }),
      wire: slowly(bindAt('outer')),
      mocks: scenario.outerMode,
      ...(scenario.areOuterCallsDefaults && { defaults: setUpOuter }),
    }),
  );
  if (!scenario.areOuterCallsDefaults) setUpOuter(outer);
  const parents = {
    direct: () => outer.container,
    'plain child': () => childOf(outer.container),
    automocker: () => childOf(new AutoMocker({ parent: outer.container }).container),
  };
  const parent = parents[chain]();
  if (chain !== 'direct') globals.push([parent, membersOf(parent)]);
  const isGlobal = scenario.innerOption === 'globalContainer' && chain !== 'direct';
  const automocker = open(
    new AutoMocker(Subject, {
      [isGlobal ? 'globalContainer' : 'parent']: parent,
      modules: [(isAsync ? asyncModuleOf : moduleOf)(slowly(bindAt('module')))],
      wire: slowly(bindAt('wire')),
    }),
  );
  return { automocker, outer, Subject, call: (call) => callOn(automocker, call) };
}

/** The result, or the error in its place. */
export function attempt(action) {
  try {
    return action();
  } catch (error) {
    return error;
  }
}

export const isError = (value) => Object.prototype.toString.call(value) === '[object Error]';

/** What each parameter got, with the helper's at the end, or the error in their place. */
export function heldAfter(building) {
  return building.then(
    ({ args }) => [...args.slice(0, -1), ...args.at(-1).args],
    (error) => error,
  );
}

/** The mode and the members of a mock. It calls the mock, so it comes last. */
export function setUpOf(mock) {
  const result = attempt(() => mock.probe());
  const mode = isError(result) ? 'strict' : result ? 'recursive' : 'loose';
  return { mode, members: { ...mock } };
}

/** Plain data, in which a mock that was met before is a back-reference. */
export function shapeOf(value, seen = []) {
  if (isError(value)) return `error ${value.code}`;
  if (Array.isArray(value)) return value.map((each) => shapeOf(each, seen));
  if (!isMock(value)) return value;
  if (seen.includes(value)) return `mock ${seen.indexOf(value)}`;
  seen.push(value);
  // The first mock of a list shows its position only if the list was asked for first.
  return { name: `${value}`.replace('[0]', ''), ...setUpOf(value) };
}
