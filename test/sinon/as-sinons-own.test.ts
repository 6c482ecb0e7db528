// Random steps on a member and on a spy, beside sinon.stub() and sinon.stub(…).callThrough().
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { AutoMocker } from 'inversify-automocker/sinon';
import sinon from 'sinon';
import { assertForAll } from '../support/property';
import { CALLS, outcomeOf, sketch, stepOf, Talker } from '../support/steps';

const BEHAVIOURS = {
  returns: (stub, value) => stub.returns(value),
  resolves: (stub, value) => stub.resolves(value),
  throws: (stub, value) => stub.throws(new TypeError(`stubbed failure ${value}`)),
  returnsArg: (stub) => stub.returnsArg(0),
  returnsThis: (stub) => stub.returnsThis(),
  yields: (stub, value) => stub.yields(value),
  callsFake: (stub, value) =>
    stub.callsFake(function (argument) {
      // Only a new object has neither.
      if (!Object.hasOwn(this, 'label') && !Object.hasOwn(this, 'isOwner')) this.field = argument;
      return value === 2 ? { replaced: argument } : value;
    }),
};
const TARGETS = {
  '': (fn) => fn,
  'withArgs(1).': (fn) => fn.withArgs(1),
  'withArgs(1, 1).': (fn) => fn.withArgs(1, 1),
  'onCall(1).': (fn) => fn.onCall(1),
  'withArgs(0).onFirstCall().': (fn) => fn.withArgs(0).onFirstCall(),
};
const STUBBING = Object.fromEntries(
  Object.entries(TARGETS).flatMap(([prefix, target]) =>
    Object.entries(BEHAVIOURS).map(([name, set]) => [
      prefix + name,
      ({ fn }, value) => set(target(fn), value) === fn,
    ]),
  ),
);
const USING = {
  ...CALLS,
  callBack: ({ owner }, value) => owner.say(value, (given) => ['called back', given]),
  resetHistory: ({ fn }) => fn.resetHistory(),
};

function traceOf(kinds, steps, owner) {
  const world = { owner, fn: owner.say };
  const clock = sinon.spy();
  const now = () => (clock(), clock.lastCall.callId);
  const start = now();
  return steps.map(([name, value]) => {
    const outcome = outcomeOf(world, () => kinds[name](world, value));
    const { fn } = world;
    const calls = fn.getCalls().map((call) => ({
      history: sketch(world, [call.args, call.returnValue, call.exception]),
      // Under new, Sinon's own stub records another object than the one that it gives.
      self: call.calledWithNew() ? 'new' : sketch(world, call.thisValue),
      place: call.callId - start,
    }));
    const counts = [fn.callCount, fn.called, fn.calledOnce, fn.withArgs(1).callCount];
    return { name, outcome, calls, counts, now: now() - start, isInPlace: owner.say === fn };
  });
}

function assertAlike(using, ours, theirs) {
  const kinds = { ...STUBBING, ...using };
  const steps = fc.array(fc.oneof(stepOf(STUBBING), stepOf(using)), { maxLength: 16, size: 'max' });
  const marked = (owner) => Object.assign(owner, { isOwner: true });
  assertForAll(steps, (steps) => {
    const [actual, expected] = [ours, theirs].map((make) => traceOf(kinds, steps, marked(make())));
    sinon.restore();
    assert.deepEqual(actual, expected);
  });
}

describe("beside Sinon's own", () => {
  it('a member is stubbed, called, constructed and reset as stub() is', () => {
    const using = {
      ...USING,
      construct: ({ owner }, value) => new owner.say(value),
      reset: ({ fn }) => void fn.reset(),
      resetBehavior: ({ fn }) => void fn.resetBehavior(),
    };
    assertAlike(
      using,
      // Its class tells that say is a method, whose reset is Sinon's from the start.
      () => new AutoMocker().getMock(Talker),
      () => ({ say: sinon.stub() }),
    );
  });

  // A reset takes the callThrough from Sinon's own stub, and leaves ours.
  it('a spy is stubbed, called, reset and restored as a stub that calls through is', () => {
    const using = {
      ...USING,
      callThrough: ({ fn }) => fn.withArgs(1).callThrough() === fn,
      reset: ({ fn }) => void (fn.reset(), fn.callThrough()),
      restore: ({ fn }) => fn.restore(),
    };
    const stubbed = () => {
      const talker = new Talker();
      sinon.stub(talker, 'say').callThrough();
      return talker;
    };
    const spy = () => new AutoMocker().inject('Talker', new Talker()).getSpy('Talker');
    assertAlike(using, spy, stubbed);
  });
});
