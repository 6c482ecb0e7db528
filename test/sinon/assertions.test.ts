// Each assertion on calls that Sinon and sinon-chai have can pass and can fail.
import assert from 'node:assert/strict';
import { expect, should, use } from 'chai';
import { AutoMocker } from 'inversify-automocker/sinon';
import sinon from 'sinon';
import sinonChai from 'sinon-chai';
import { KINDS_OF_OWNER } from '../support/owners';

use(sinonChai);

/** Each assertion, with what it is given for it to hold and then what for it not to. The first is the subject. */
function rowsOf({ owner, once, twice, thrice, never, failing, later, right, wrong }) {
  const withRight = [
    [once, right],
    [once, wrong],
    [never, right],
  ];
  const always = [...withRight, [twice, 1]];
  const notWithWrong = [
    [once, wrong],
    [once, right],
  ];
  const on = [
    [once, owner],
    [once, wrong],
    [never, owner],
  ];
  const thrown = [
    [failing, 'TypeError'],
    [failing, 'RangeError'],
    [once, 'TypeError'],
  ];
  return {
    called: [[once], [never]],
    notCalled: [[never], [once]],
    calledOnce: [[once], [twice], [never]],
    calledTwice: [[twice], [once]],
    calledThrice: [[thrice], [twice]],
    callCount: [
      [twice, 2],
      [twice, 1],
      [never, 1],
    ],
    callOrder: [
      [once, twice, thrice],
      [twice, once],
      [once, never],
    ],
    calledBefore: [
      [once, twice],
      [twice, once],
      [never, once],
    ],
    calledAfter: [
      [twice, once],
      [once, twice],
      [never, once],
    ],
    calledImmediatelyBefore: [
      [once, failing],
      [once, twice],
    ],
    calledImmediatelyAfter: [
      [failing, once],
      [twice, once],
    ],
    calledOn: on,
    alwaysCalledOn: on,
    calledWithNew: [[later], [once], [never]],
    alwaysCalledWithNew: [[later], [once], [never]],
    calledWith: withRight,
    calledWithExactly: [...withRight, [once]],
    calledWithMatch: withRight,
    calledOnceWith: always,
    calledOnceWithExactly: always,
    calledOnceWithMatch: always,
    alwaysCalledWith: always,
    alwaysCalledWithExactly: always,
    alwaysCalledWithMatch: always,
    neverCalledWith: notWithWrong,
    neverCalledWithMatch: notWithWrong,
    returned: withRight,
    alwaysReturned: always,
    threw: thrown,
    alwaysThrew: thrown,
  };
}

function passes(assertion) {
  try {
    assertion();
    return true;
  } catch (error) {
    // Anything else, such as a strict mock's refusal, is an error of the test.
    if (!/^Assert(ion)?Error$/.test(error.name)) throw error;
    return false;
  }
}

function inChaiStyle(start) {
  const wordsOf = (name) => {
    const [, always, rest] = /^(always)?(.*)/.exec(name);
    return [always, rest.replace(/^./, (first) => first.toLowerCase()).replace('threw', 'thrown')];
  };
  const check = (assertion, name, args) => {
    const [always, word] = wordsOf(name);
    const last = (always ? assertion.always : assertion)[word];
    if (!/^called(Once|Twice|Thrice|WithNew)?$/.test(word))
      last.apply(always ? assertion.always : assertion, args);
  };
  return {
    has: (name) => wordsOf(name)[1] in expect(0),
    holds(name, subject, args) {
      const verdict = passes(() => check(start(subject), name, args));
      assert.equal(
        passes(() => check(start(subject).not, name, args)),
        !verdict,
        `not.${name}`,
      );
      return verdict;
    },
  };
}

const STYLES = {
  'sinon.assert': {
    has: (name) => name in sinon.assert,
    holds: (name, subject, args) => passes(() => sinon.assert[name](subject, ...args)),
  },
  "node:assert on a stub's own members": {
    has: (name) => name !== 'callCount' && name in sinon.stub(),
    holds: (name, subject, args) =>
      passes(() =>
        assert.ok(
          typeof subject[name] === 'function' ? subject[name](...args) : subject[name],
          name,
        ),
      ),
  },
  "sinon-chai's expect": inChaiStyle((subject) => expect(subject).to.have.been),
  "sinon-chai's should": inChaiStyle((subject) => subject.should.have.been),
};

describe('assertions on calls', () => {
  before(() => void should());
  after(() => void delete Object.prototype.should);

  it("the list has each of Sinon's", () => {
    const notOnCalls = ['fail', 'pass', 'expose', 'match'];
    const missing = Object.keys(sinon.assert).filter((name) => !(name in rowsOf({})));
    assert.deepEqual(missing.sort(), notOnCalls.sort());
  });

  for (const mocks of ['loose', 'recursive', 'strict']) {
    for (const [kind, ownerFrom] of Object.entries(KINDS_OF_OWNER)) {
      for (const [style, { has, holds }] of Object.entries(STYLES)) {
        it(`each of ${style} passes and fails on ${kind}, under ${mocks}`, () => {
          const automocker = new AutoMocker({ mocks });
          const cast = castOf(automocker, ownerFrom(automocker));
          const table = Object.entries(rowsOf(cast)).filter(([name]) => has(name));
          assert.ok(table.length > 20);
          for (const [name, rows] of table) {
            const verdicts = rows.map(([subject, ...args]) => holds(name, subject, args));
            assert.deepEqual([name, verdicts], [name, rows.map((_row, index) => index === 0)]);
          }
          sinon.assert.notCalled(cast.right);
          automocker.verify();
        });
      }
    }
  }
});

function castOf(automocker, owner) {
  const [right, wrong] = [automocker.get('Right'), automocker.get('Wrong')];
  const { once, twice, thrice, never, failing, later } = owner;
  once.returns(right);
  for (const each of [twice, thrice, later]) each.returnsArg(0);
  failing.throws(new TypeError('as stubbed'));
  owner.once(right);
  assert.throws(() => failing.call(owner));
  [1, 2].forEach((value) => owner.twice(value));
  [1, 2, 3].forEach((value) => owner.thrice(value));
  new later(1);
  return { owner, once, twice, thrice, never, failing, later, right, wrong };
}
