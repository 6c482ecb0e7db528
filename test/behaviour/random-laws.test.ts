// The five laws of docs/resolution.md, on random wiring and random sequences of calls.
import fc from 'fast-check';
import { isMock } from '../support';
import * as property from '../support/property';
import {
  arrange,
  attempt,
  cleanUp,
  heldAfter,
  isError,
  scenarios,
  setUpOf,
  shapeOf,
  SLOTS,
} from '../support/scenario';

/** A long run, with `GRAPHS=10000`, takes minutes. */
const law = (title, check) => test(title, check, 3_600_000);

const assertForAllAsync = (arbitrary, check) =>
  property.assertForAllAsync(arbitrary, (drawn) => check(drawn).finally(cleanUp));

const FETCHES = ['get', 'getHelper'];
const LISTS = ['getMocks', 'addMock'];
const without = (methods, calls) => calls.filter(({ method }) => !methods.includes(method));

async function run(scenario, before = () => undefined) {
  const world = arrange(scenario);
  const results = scenario.calls.map((call, index) => (before(world, index), world.call(call)));
  before(world, results.length);
  return { ...world, results, held: await heldAfter(world.automocker.build()) };
}

const LOOKS = [
  ({ automocker }) => automocker.explain(),
  ({ automocker }) => automocker.explain({ format: 'mermaid' }),
  ({ automocker, outer }) => (attempt(() => outer.verify()), automocker.verify()),
  ({ automocker }) => automocker.container.isBound('A'),
  ({ automocker }) => (automocker.calls(), automocker.calls('A')),
  ({ automocker, Subject }) => automocker.container.inspectCurrentPlan?.(Subject),
  // These throw.
  ({ automocker }) => automocker.container.restore(),
  ({ automocker }) => automocker.getMockFor('nothing'),
  ({ automocker }) => automocker.getSpy('A'),
  ({ automocker }) => automocker.getSpy('B', SLOTS.name),
  ({ automocker, Subject }) => automocker.create(Subject, { args: { nothing: 1 } }),
];

law('looking changes nothing', () =>
  assertForAllAsync(
    fc.tuple(scenarios, fc.array(fc.nat(LOOKS.length - 1), { minLength: 7, maxLength: 7 })),
    async ([scenario, looks]) => {
      // Some looks run `wire`, so both runs do that first.
      const wire = ({ automocker }) => void automocker.container;
      const plain = await run(scenario, wire);
      const looked = await run(scenario, (world, index) => {
        wire(world);
        attempt(() => LOOKS[looks[index]](world));
      });
      expect(shapeOf([looked.results, looked.held])).toEqual(shapeOf([plain.results, plain.held]));
    },
  ),
);

law('asking early for what would be a mock keeps its mode and members', () =>
  assertForAllAsync(fc.tuple(scenarios, fc.nat(6), fc.nat()), async ([drawn, moment, pick]) => {
    // An inner override hides the outer's slots, whose set-up a slot's own mock would have as well.
    const isHidden = ({ id, slot }) => slot !== 'none' && drawn.calls.some((it) => it.id === id);
    const outerCalls = drawn.outerCalls.filter((call) => !isHidden(call));
    const scenario = {
      ...drawn,
      outerCalls,
      replacement: undefined,
      calls: without(FETCHES, drawn.calls),
    };
    const plain = await run(scenario);
    const number = pick % scenario.subject.length;
    fc.pre(!isError(plain.held) && isMock(plain.held[number]));
    const calls = scenario.calls.toSpliced(moment, 0, { method: 'getMockFor', number });
    const early = await run({ ...scenario, calls });
    // A mock of a list that came before it may now be one of two.
    if (isError(early.held)) return expect(early.held.code).toBe('AMBIGUOUS_SLOT');
    const [kept, expected] = [early, plain].map(({ held }) => setUpOf(held[number]));
    // A mock for a name and a tag also has the set-up of whichever of the two lost.
    if (scenario.subject[number].slot !== 'both') expect(kept).toEqual(expected);
    else
      expect(Object.keys(kept.members)).toEqual(
        expect.arrayContaining(Object.keys(expected.members)),
      );
  }),
);

law('every mock of a list has the mode of its identifier', () =>
  assertForAllAsync(fc.tuple(scenarios, fc.nat(6)), async ([drawn, moment]) => {
    const scenario = { ...drawn, outerCalls: [] };
    const calls = without([...FETCHES, 'useMock'], drawn.calls);
    const strict = { method: 'useMock', id: 'A', slot: 'none', mode: 'strict' };
    const { results, held } = await run({ ...scenario, calls: calls.toSpliced(moment, 0, strict) });
    const mocks = [results, held].flat(2).filter((it) => isMock(it) && `${it}`.startsWith('A'));
    expect(mocks.map((mock) => setUpOf(mock).mode)).toEqual(mocks.map(() => 'strict'));
  }),
);

law('getMockFor is what the subject holds, or it or the build throws', () =>
  assertForAllAsync(
    fc.tuple(scenarios, fc.nat(3), fc.boolean()),
    async ([scenario, number, isLate]) => {
      const { automocker, call } = arrange(scenario);
      const ask = () => call({ method: 'getMockFor', number });
      scenario.calls.forEach(call);
      const early = isLate ? undefined : ask();
      const held = await heldAfter(automocker.build());
      fc.pre(!isError(held));
      const mock = early ?? ask();
      const parameter = [held[number % scenario.subject.length]].flat();
      if (isError(mock)) expect(mock.name).toBe('AutoMockerError');
      else expect(parameter.includes(mock)).toBe(true);
      if (isLate && parameter.filter(isMock).length === 1 && !scenario.replacement)
        expect(isError(mock)).toBe(false);
    },
  ),
);

law("an outer automocker's overrides hold, and asking the inner one gives the outer's mock", () =>
  assertForAllAsync(fc.tuple(scenarios, fc.boolean()), async ([drawn, asksInner]) => {
    const outerCalls = without([...LISTS, 'omit'], drawn.outerCalls);
    const asks = outerCalls.filter(({ method }) => asksInner && method !== 'inject');
    const calls = asks.map((call) => ({ ...call, method: 'getMock' }));
    const scenario = { ...drawn, outerCalls, calls, replacement: undefined };
    const { outer, held, results } = await run(scenario);
    const ofOuter = ({ id, slot }) => attempt(() => outer.get(id, SLOTS[slot]));
    // Where the outer's last word is a value, `getMock` on the inner one overrides that.
    fc.pre(!isError(held) && asks.map(ofOuter).every(isMock));
    asks.forEach((call, index) => expect(results[index]).toBe(ofOuter(call)));
    [...scenario.subject, ...scenario.helper].forEach((site, index) => {
      const reaches = ({ id, slot }) => id === site.id && (slot === 'none' || slot === site.slot);
      if (site.slot !== 'both' && outerCalls.some(reaches))
        expect([held[index]].flat()[0]).toBe(ofOuter(site));
    });
  }),
);

// A browser cannot tell the wiring's own look-ups from the test's.
(typeof process === 'object' ? law : test.skip)(
  'wiring that is under way gives what finished wiring does',
  () =>
    assertForAllAsync(fc.tuple(scenarios, fc.boolean()), async ([drawn, asksContainer]) => {
      const calls = without([...FETCHES, 'getMockFor'], drawn.calls);
      const heldWith = async (isAsync) => {
        const { automocker, Subject, call } = arrange({ ...drawn, isAsync });
        calls.forEach(call);
        const building = asksContainer
          ? automocker.container.getAsync(Subject)
          : automocker.build();
        return shapeOf(await heldAfter(building));
      };
      expect(await heldWith(true)).toEqual(await heldWith(false));
    }),
);
