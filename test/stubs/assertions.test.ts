// Each assertion on calls that Jest and Vitest have can pass and can fail, and so can its negation.
import assert from 'node:assert/strict';
import { AutoMocker } from 'inversify-automocker';
import { testIf, thrownBy } from '../support';
import { KINDS_OF_OWNER } from '../support/owners';

const IS_VITEST = typeof vi !== 'undefined';

/** Each matcher, with what it is given for it to hold and what for it not to. The first is the subject. */
const ON_BOTH = ({ once, twice, never, failing, right, wrong }) => ({
  toHaveBeenCalled: [[once], [never]],
  toHaveBeenCalledTimes: [
    [twice, 2],
    [twice, 1],
    [never, 1],
  ],
  toHaveBeenCalledWith: [[once, right], [once, wrong], [once], [never]],
  toHaveBeenLastCalledWith: [
    [twice, 2],
    [twice, 1],
  ],
  toHaveBeenNthCalledWith: [
    [twice, 1, 1],
    [twice, 1, 2],
  ],
  toHaveReturned: [[once], [failing], [never]],
  toHaveReturnedTimes: [
    [twice, 2],
    [failing, 1],
  ],
  toHaveReturnedWith: [
    [once, right],
    [once, wrong],
  ],
  toHaveLastReturnedWith: [
    [twice, 2],
    [twice, 1],
  ],
  toHaveNthReturnedWith: [
    [twice, 1, 1],
    [twice, 1, 2],
  ],
});
const ON_VITEST = ({ once, twice, never, failing, later, right, wrong }) => ({
  toHaveBeenCalledOnce: [[once], [twice], [never]],
  toHaveBeenCalledExactlyOnceWith: [
    [once, right],
    [once, wrong],
    [twice, 1],
  ],
  toHaveBeenCalledBefore: [
    [once, twice],
    [twice, once],
    [never, once],
  ],
  toHaveBeenCalledAfter: [
    [twice, once],
    [once, twice],
  ],
  toHaveResolved: [[later], [failing], [never]],
  toHaveResolvedTimes: [
    [later, 1],
    [later, 2],
  ],
  toHaveResolvedWith: [
    [later, 3],
    [later, 4],
  ],
  toHaveLastResolvedWith: [
    [later, 3],
    [later, 4],
  ],
  toHaveNthResolvedWith: [
    [later, 1, 3],
    [later, 1, 4],
  ],
});
/** Vitest has these in chai's style too. A property is given nothing. */
const IN_CHAI_STYLE = ({ once, twice, never, right, wrong }) => ({
  called: [[once], [never]],
  calledOnce: [[once], [twice]],
  calledTwice: [[twice], [once]],
  callCount: [
    [twice, 2],
    [twice, 1],
  ],
  calledWith: [
    [once, right],
    [once, wrong],
  ],
  calledOnceWith: [
    [once, right],
    [once, wrong],
  ],
  lastCalledWith: [
    [twice, 2],
    [twice, 1],
  ],
  nthCalledWith: [
    [twice, 1, 1],
    [twice, 1, 2],
  ],
  returned: [
    [once, right],
    [never, right],
  ],
  calledBefore: [
    [once, twice],
    [twice, once],
  ],
  calledAfter: [
    [twice, once],
    [once, twice],
  ],
});

const inChaiStyle = (assertion, name, args) =>
  args.length > 0 ? assertion[name](...args) : void assertion[name];
const STYLES = [
  ['expect', true, ON_BOTH, (subject) => expect(subject), (to, name, args) => to[name](...args)],
  [
    "Vitest's expect",
    IS_VITEST,
    ON_VITEST,
    (subject) => expect(subject),
    (to, name, args) => to[name](...args),
  ],
  [
    "chai's expect",
    IS_VITEST,
    IN_CHAI_STYLE,
    (subject) => expect(subject).to.have.been,
    inChaiStyle,
  ],
  ["chai's should", IS_VITEST, IN_CHAI_STYLE, (subject) => subject.should.have.been, inChaiStyle],
];

beforeAll(() => void globalThis.chai?.should());
afterAll(() => void delete Object.prototype.should);

describe.each(['loose', 'recursive', 'strict'])('under %s', (mocks) => {
  describe.each(Object.entries(KINDS_OF_OWNER))('on %s', (_kind, ownerFrom) => {
    let automocker, cast;
    beforeEach(async () => {
      automocker = new AutoMocker({ mocks });
      const owner = ownerFrom(automocker);
      const [right, wrong] = [automocker.get('Right'), automocker.get('Wrong')];
      const { once, twice, never, failing, later } = owner;
      once.mockReturnValue(right);
      twice.mockImplementation((value) => value);
      failing.mockImplementation(() => assert.fail('as stubbed'));
      later.mockResolvedValue(3);
      owner.once(right);
      owner.twice(1);
      owner.twice(2);
      thrownBy(() => owner.failing());
      await owner.later();
      cast = { once, twice, never, failing, later, right, wrong };
    });

    for (const [style, applies, table, start, finish] of STYLES) {
      testIf(applies, `each assertion of ${style} passes and fails`, () => {
        for (const [name, rows] of Object.entries(table(cast))) {
          const verdicts = rows.map(([subject, ...args]) => [
            passes(() => finish(start(subject), name, args)),
            passes(() => finish(start(subject).not, name, args)),
          ]);
          expect({ name, verdicts }).toEqual({
            name,
            verdicts: rows.map((_row, index) => [index === 0, index > 0]),
          });
        }
        automocker.verify();
      });
    }

    test('node:assert passes and fails, and names the mocks', () => {
      const { once, never, right, wrong } = cast;
      // Jest's arrays come from another realm.
      assert.deepEqual([[...once.mock.lastCall], never.mock.calls.length], [[right], 0]);
      assert.throws(() => assert.deepEqual([...once.mock.lastCall], [wrong]), /Right[^]*Wrong/);
      assert.throws(() => assert.equal(once.mock.lastCall[0], wrong), /Right[^]*Wrong/);
      assert.throws(() => assert.equal(never.mock.calls.length, 1));
    });
  });
});

/** Anything but a failed assertion, such as a refusal of the mock, is an error of the test. */
function passes(assertion) {
  try {
    assertion();
    return true;
  } catch (error) {
    if (!error.matcherResult && error.name !== 'AssertionError') throw error;
    return false;
  }
}
