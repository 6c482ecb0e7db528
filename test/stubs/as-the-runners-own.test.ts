// Random steps on a member and on a spy, beside the runner's own fn() and spyOn().
import fc from 'fast-check';
import { AutoMocker } from 'inversify-automocker';
import { runner } from '../support';
import { assertForAll } from '../support/property';
import { CALLS, outcomeOf, sketch, stepOf, Talker } from '../support/steps';

const IS_VITEST = typeof vi !== 'undefined';

const building = (value) =>
  function (argument) {
    // Only a new object has neither.
    if (!Object.hasOwn(this, 'label') && !Object.hasOwn(this, 'isOwner'))
      this[`field${value}`] = argument;
    return value === 2 ? { replaced: argument } : value;
  };
const failing = (value) =>
  function () {
    throw new TypeError(`stubbed failure ${value}`);
  };

const IMPLEMENTING = {
  building: ({ fn }, value) => fn.mockImplementation(building(value)),
  buildingOnce: ({ fn }, value) => fn.mockImplementationOnce(building(value)),
  failing: ({ fn }, value) => fn.mockImplementation(failing(value)),
  failingOnce: ({ fn }, value) => fn.mockImplementationOnce(failing(value)),
};
const STUBBING = {
  ...IMPLEMENTING,
  returning: ({ fn }, value) => fn.mockReturnValue(value),
  returningOnce: ({ fn }, value) => fn.mockReturnValueOnce(value),
  resolving: ({ fn }, value) => fn.mockResolvedValue(value),
  resolvingOnce: ({ fn }, value) => fn.mockResolvedValueOnce(value),
  returningThis: ({ fn }) => fn.mockReturnThis(),
  naming: ({ fn }, value) => fn.mockName(`name ${value}`),
};
const CLEARING = {
  clear: ({ fn }) => fn.mockClear(),
  clearAll: () => void runner.clearAllMocks(),
};
const RESETTING = {
  reset: ({ fn }) => fn.mockReset(),
  resetAll: () => void runner.resetAllMocks(),
};
const RESTORING = { restore: ({ fn }) => void fn.mockRestore() };
const CONSTRUCTING = {
  construct: ({ owner }, value) => new owner.say(value),
  ...(IS_VITEST && {
    classOnce: ({ owner, fn }, value) => {
      fn.withImplementation(
        class {
          field = value;
        },
        () => void new owner.say(),
      );
    },
  }),
};

/** Some of the steps are lists, which are taken inside `withImplementation`. */
const stepsOf = (kinds) =>
  fc.array(
    fc.oneof({ arbitrary: stepOf(kinds), weight: 6 }, fc.array(stepOf(kinds), { maxLength: 3 })),
    { maxLength: 20, size: 'max' },
  );

function traceOf(kinds, steps, owner) {
  const world = { owner, fn: owner.say };
  const clock = runner.fn();
  const now = () => (clock(), clock.mock.invocationCallOrder.at(-1));
  const start = now();
  const trace = [];
  const take = (step) => {
    const [name, value] = step;
    const action =
      typeof name === 'string'
        ? () => kinds[name](world, value)
        : () => world.fn.withImplementation(building(step.length), () => step.forEach(take));
    const outcome = outcomeOf(world, action);
    const { calls, contexts, instances, results, lastCall, invocationCallOrder } = world.fn.mock;
    trace.push({
      step,
      outcome,
      history: sketch(world, [calls, contexts, instances, lastCall]),
      results: results.map(({ type, value }) => [type, sketch(world, value)]),
      places: [...invocationCallOrder, now()].map((place) => place - start),
      name: /^name/.exec(world.fn.getMockName())?.input,
      isInPlace: owner.say === world.fn,
    });
  };
  steps.forEach(take);
  return trace;
}

function expectAlike(kinds, ours, theirs) {
  const marked = (owner) => Object.assign(owner, { isOwner: true });
  assertForAll(stepsOf(kinds), (steps) => {
    expect(traceOf(kinds, steps, marked(ours()))).toEqual(traceOf(kinds, steps, marked(theirs())));
  });
}

const member = () => new AutoMocker().getMock('Talker');
const plainFunction = () => ({ say: runner.fn() });
const spy = () => new AutoMocker().inject('Talker', new Talker()).getSpy('Talker');
const spiedOn = () => {
  const talker = new Talker();
  runner.spyOn(talker, 'say');
  return talker;
};

test('a member is stubbed, called, cleared and reset as fn() is', () => {
  const kinds = { ...STUBBING, ...CALLS, ...CLEARING, ...RESETTING, ...RESTORING };
  expectAlike(kinds, member, plainFunction);
}, 60_000);

// Vitest refuses new for mockReturnValue and its like, which we allow.
test('a member is constructed as fn() is', () => {
  const kinds = { ...IMPLEMENTING, ...CONSTRUCTING, ...CLEARING, ...RESETTING, call: CALLS.call };
  expectAlike(kinds, member, plainFunction);
}, 60_000);

// After a reset, Jest's own spy returns undefined. Ours runs the real code, as Vitest's does.
test('a spy is stubbed, called, cleared and restored as the result of spyOn() is', () => {
  const kinds = { ...STUBBING, ...CALLS, ...CLEARING, ...RESTORING, ...(IS_VITEST && RESETTING) };
  expectAlike(kinds, spy, spiedOn);
}, 60_000);
