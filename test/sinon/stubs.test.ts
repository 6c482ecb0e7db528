import assert from 'node:assert/strict';
import { expect, use } from 'chai';
import { AutoMocker, setupAutoMocker } from 'inversify-automocker/sinon';
import sinon from 'sinon';
import sinonChai from 'sinon-chai';

use(sinonChai);

for (const mocks of ['loose', 'recursive', 'strict']) {
  describe(`a member of a ${mocks} mock on Sinon`, () => {
    let automocker, repo;
    beforeEach(() => {
      automocker = new AutoMocker({ mocks });
      repo = automocker.get('Repo');
    });

    it("answers by Sinon's rules", async () => {
      repo.find.withArgs(sinon.match({ id: 1 })).returns('one');
      repo.find.withArgs('tea').onSecondCall().returns('again');
      repo.find.returns('any');
      repo.load.resolves('later').onFirstCall().resolves('first');
      const found = [repo.find({ id: 1, more: 2 }), repo.find('tea'), repo.find('tea')];
      assert.deepEqual(found, ['one', 'any', 'again']);
      assert.deepEqual([await repo.load(), await repo.load()], ['first', 'later']);
    });

    it('takes the behaviours that a fake would hide', async () => {
      const callback = sinon.stub().returns('from the callback');
      repo.each.callsArgWith(0, 'row');
      repo.echo.resolvesArg(0);
      repo.where.returnsThis();
      assert.equal(repo.each(callback), 'from the callback');
      assert.equal(await repo.echo(5), 5);
      assert.equal(repo.where(), repo);
    });

    it('is what its stubbing methods return', () => {
      assert.equal(repo.find.returns(1), repo.find);
    });

    it('has an empty history before it is touched', () => {
      assert.deepEqual([repo.a.args, repo.b.firstCall, repo.c.callCount], [[], null, 0]);
      sinon.assert.notCalled(repo.d);
      expect(repo.e).not.to.have.been.calledWith(1);
    });

    it('passes the assertions of Sinon and sinon-chai', () => {
      const own = sinon.spy();
      repo.find.returns(1);
      repo.save.returns(2);
      repo.find('tea');
      own();
      repo.save({ id: 1, at: new Date() });
      assert.deepEqual(repo.find.firstCall.args, ['tea']);
      sinon.assert.calledOnceWithExactly(repo.find, 'tea');
      sinon.assert.calledWithMatch(repo.save, { at: sinon.match.date });
      sinon.assert.calledOn(repo.find, repo);
      sinon.assert.callOrder(repo.find, own, repo.save);
      expect(repo.find).to.have.been.calledImmediatelyBefore(own).and.returned(1);
      assert.throws(() => sinon.assert.callOrder(own, repo.find), /Repo\.find/);
    });

    it('is named in a failure, along with its calls', () => {
      automocker.stub('Repo', { find: () => 1 }).find('tea');
      const failure = /expected Repo\.find to .*tea/s;
      assert.throws(() => sinon.assert.calledWith(repo.find, 'pot'), failure);
      assert.throws(() => sinon.assert.notCalled(repo.find), failure);
      assert.throws(() => expect(repo.find).to.have.been.calledTwice, failure);
      assert.throws(() => sinon.assert.called(repo.find.withArgs(2)), /expected Repo\.find to/);
      assert.throws(() => expect(repo.save).to.have.been.called, /expected Repo\.save to/);
      assert.throws(() => expect({ a: repo }).to.deep.equal({ a: repo.find }), /Repo/);
      automocker.verify();
    });

    it('knows whether it was called with new', () => {
      repo.Client.returns(undefined);
      repo.find.returns(1);
      repo.find();
      new repo.Client().send.returns('sent');
      assert.equal(new repo.Client().send(), 'sent');
      sinon.assert.alwaysCalledWithNew(repo.Client);
      assert.equal(repo.find.calledWithNew(), false);
    });

    for (const key of 'get set value reset invoke id named displayName proxy restore'.split(' ')) {
      it(`may be called ${key}, at any depth`, () => {
        for (const owner of [repo, repo.users]) {
          assert.throws(() => expect(owner[key]).to.have.been.called, new RegExp(`\\.${key} to`));
          owner[key].returns('stubbed');
          assert.equal(owner[key](1), 'stubbed');
          sinon.assert.calledOnceWithExactly(owner[key], 1);
          assert.throws(() => sinon.assert.notCalled(owner[key]), new RegExp(`\\.${key} to`));
        }
      });
    }

    it("may have a name of Sinon's if its class or stub says so", () => {
      const shop = automocker.getMock(
        class {
          returns() {}
        },
      );
      shop.returns.returns(1);
      assert.deepEqual([shop.returns(), automocker.stub('Repo', { args: 2 }).args], [1, 2]);
    });

    it('is left alone by the default sandbox, and stays out of it', () => {
      const before = sinon.getFakes().length;
      repo.find.withArgs(1).returns('one');
      repo.find(1);
      assert.equal(sinon.getFakes().length, before);
      sinon.reset();
      sinon.restore();
      repo.save.returns('saved');
      assert.deepEqual([repo.find(1), repo.find.callCount, repo.save()], ['one', 2, 'saved']);
    });

    for (const method of ['reset', 'resetBehavior']) {
      it(`follows the mode again after ${method}()`, () => {
        repo.find.returns(1);
        repo.find[method]();
        automocker.verify();
        if (mocks === 'strict') assert.throws(() => repo.find(), { code: 'UNSTUBBED_CALL' });
        else assert.equal(`${repo.find()}`, mocks === 'loose' ? 'undefined' : 'Repo.find()');
      });
    }
  });
}

describe('on Sinon', () => {
  it("reset on a dependency is the dependency's own, even if that is a function", () => {
    const job = new AutoMocker().get('Job');
    job.returns(1);
    job.reset();
    job.timer.reset();
    assert.equal(job(), 1);
    sinon.assert.calledOnce(job.timer.reset);
    const strict = new AutoMocker({ mocks: 'strict' }).get('Job');
    assert.throws(() => strict.timer.reset(1), /Job\.timer\.reset\(1\) was called/);
  });

  it("a strict failure is in the history, and its advice is in Sinon's words", () => {
    const { find } = new AutoMocker({ mocks: 'strict' }).get('Repo');
    find.withArgs(7);
    assert.throws(() => find(7), /Repo\.find\.returns\(…\).*withArgs\(…\)/);
    sinon.assert.threw(find, 'AutoMockerError');
  });

  it('stub keeps a Sinon stub as it is', () => {
    const find = sinon.stub();
    assert.equal(new AutoMocker().stub('Repo', { find }).find, find);
  });

  it('a spy calls through unless it is stubbed', () => {
    const spy = new AutoMocker().inject('Sums', { twice: (n) => n * 2 }).getSpy('Sums');
    spy.twice.returns(0).withArgs(2).callThrough();
    assert.deepEqual([spy.twice(1), spy.twice(2)], [0, 4]);
  });

  it('verify reports each kind of unused stub, and none that was used', () => {
    const automocker = new AutoMocker();
    const repo = automocker.get('Repo');
    repo.find.withArgs(1).returns(1);
    repo.find.withArgs(2).returns(2);
    repo.find.withArgs(3);
    repo.next.onFirstCall().returns(1).onSecondCall().returns(2);
    repo.used.onFirstCall().returns(1);
    repo.save.returns(1);
    automocker.stub('Repo', { count: () => 1 });
    for (const key of ['find', 'next', 'used', 'save', 'count']) repo[key](1);
    repo.save.returns(2);
    automocker.stub('Repo', { count: () => 2 });
    repo.find.resetHistory();
    const lines = [/4 problems/, /Repo\.find\(2\) /, /Repo\.next /, /Repo\.save /, /Repo\.count /];
    for (const line of lines) assert.throws(() => automocker.verify(), line);
  });

  it('hooks that are not a pair of functions are refused', () => {
    for (const hooks of [null, { beforeEach }, { afterEach }])
      assert.throws(() => setupAutoMocker({ hooks }), { code: 'INVALID_OPTION' });
  });
});

describe("Sinon's own methods", () => {
  let automocker, repo, mailer;
  beforeEach(() => {
    automocker = new AutoMocker({ mocks: 'recursive' });
    [repo, mailer] = [automocker.get('Repo'), automocker.get('Mailer')];
  });

  it('take a mock for a value that matches only itself', () => {
    const own = sinon.spy();
    own(mailer);
    repo.find.withArgs(sinon.match(mailer)).returns('found');
    assert.deepEqual([own.calledWithMatch(mailer), own.calledWithMatch(repo)], [true, false]);
    assert.deepEqual([repo.find(mailer), `${repo.find('x')}`], ['found', 'Repo.find()']);
    assert.throws(() => sinon.assert.match('x', mailer), /expected value to match/);
    sinon.assert.notCalled(mailer);
    assert.equal(`${{ test: mailer }.test(mailer)}`, 'Mailer()');
  });

  it('take a spy for the function that it is', () => {
    const spy = automocker
      .inject('Real', { isEven: (n) => n % 2 === 0, error: () => Error('made') })
      .getSpy('Real');
    repo.find.withArgs(sinon.match(spy.isEven)).throws(spy.error);
    assert.throws(() => repo.find(2), /made/);
  });

  it('throw a mock that they are given', () => {
    repo.find.throws(mailer);
    repo.save.withArgs(1).onFirstCall().throws(mailer);
    for (const each of [repo.find, repo.save])
      assert.throws(
        () => each(1),
        (thrown) => thrown === mailer,
      );
    sinon.assert.notCalled(mailer);
  });

  it('yield to a real callback rather than to a mock, on either side of it', () => {
    const [callback, other] = [sinon.spy(), sinon.spy()];
    repo.first.yields(1);
    repo.last.yieldsRight(2);
    repo.named.yieldsTo('done', 3);
    repo.first(mailer, callback, other);
    repo.last(other, callback, mailer);
    repo.named(mailer, null, { done: callback });
    repo.later(mailer, callback, { done: callback });
    repo.later.yield(4);
    repo.later.firstCall.yieldTo('done', 5);
    assert.deepEqual([callback.args.flat(), other.called], [[1, 2, 3, 4, 5], false]);
    sinon.assert.notCalled(mailer);
  });

  it('yield to a mock that is the only function, or is known to be one', () => {
    const { say } = automocker.inject('Real', { say() {} }).getSpy('Real');
    const late = sinon.spy();
    repo.each.yields('row');
    repo.each(1, mailer.send);
    repo.each(mailer.send, late);
    repo.each(say, late);
    assert.deepEqual([mailer.send.callCount, say.callCount, late.callCount], [2, 1, 0]);
  });

  it('reset a factory that has been called', () => {
    mailer.returns(1)();
    mailer.reset();
    assert.deepEqual([mailer.callCount, `${mailer()}`], [0, 'Mailer()']);
  });

  it('reset a method that its class declares, or that has had a stub, in any mode', () => {
    const strict = new AutoMocker({ mocks: 'strict' });
    const { find } = strict.get('Repo');
    find.returns(1).reset();
    assert.deepEqual([find.reset(), strict.getMock(Map).get.reset()], [undefined, undefined]);
  });

  it('reset the history or the behaviour of a whole mock', () => {
    repo.users.find.returns(1)();
    assert.equal(repo.resetHistory(), repo);
    assert.deepEqual([repo.users.find.callCount, repo.users.find()], [0, 1]);
    repo.resetBehavior();
    assert.deepEqual([repo.users.find.callCount, `${repo.users.find()}`], [1, 'Repo.users.find()']);
  });

  it('see no place in the order of calls go to awaiting, iterating or printing', async () => {
    await repo.find();
    void [...repo.rows, JSON.stringify(repo), repo.save.bind(repo)];
    repo.save.apply(repo, []);
    assert.ok(repo.save.calledImmediatelyAfter(repo.find));
    assert.ok(repo.save.apply.calledAfter(repo.find) && repo.toJSON.calledBefore(repo.save));
  });

  it("see a call in its place on the stub of the class's prototype", () => {
    class Oven {
      heat() {
        throw new Error('The real code ran.');
      }
      cool() {
        throw new Error('The real code ran.');
      }
    }
    const [heat, cool] = [sinon.stub(Oven.prototype, 'heat'), sinon.spy(Oven.prototype, 'cool')];
    const [oven, hot] = [automocker.getMock(Oven), heat.withArgs(200)];
    oven.heat.callsFake(() => repo.find());
    oven.heat(200);
    assert.equal(`${oven.cool()}`, 'Oven.cool()');
    sinon.assert.callOrder(hot, repo.find, cool);
    assert.ok(heat.calledOnceWith(200) && heat.calledOn(oven) && heat.returned(repo.find()));
  });

  it('construct the real class behind a spy with callThroughWithNew', () => {
    const spy = automocker.inject('Real', Map).getSpy('Real');
    spy.callThroughWithNew();
    assert.deepEqual(spy([[1, 2]]), new Map([[1, 2]]));
  });

  it('restore every spy of an object with restoreObject', () => {
    const say = () => 'real';
    const spy = automocker.inject('Real', { say }).getSpy('Real');
    sinon.restoreObject(spy);
    assert.equal(spy.say, say);
  });
});

describe('verify on Sinon', () => {
  let automocker, find;
  beforeEach(() => {
    automocker = new AutoMocker();
    ({ find } = automocker.get('Repo'));
  });

  it('reports a withArgs that was stubbed again after its call', () => {
    const one = find.withArgs(1).returns('one');
    find(1);
    automocker.verify();
    one.returns('one');
    assert.throws(() => automocker.verify(), /1 problem.*Repo\.find\(1\) was stubbed/s);
  });

  it('reports a withArgs or an onCall that another stub always hid', () => {
    find.onFirstCall().returns('first');
    find.withArgs(1).returns('one');
    find.withArgs(1, 2).returns('both');
    find(1, 2);
    assert.throws(() => automocker.verify(), /2 problems.*Repo\.find was.*Repo\.find\(1\) was/s);
  });

  it('passes a default that other stubs made needless', () => {
    find.returns(0).withArgs(1).returns(1).onFirstCall().returns(2);
    find(1);
    assert.doesNotThrow(() => automocker.verify());
  });
});

describe("calls, with the test's own stubs", () => {
  it('lists stubs, spies and fakes once each, and refuses an order across sandboxes', () => {
    const own = { stub: sinon.stub(), spy: sinon.spy(), fake: sinon.fake() };
    const boxed = sinon.createSandbox().stub();
    own.stub.withArgs(1).returns(2);
    const automocker = new AutoMocker().inject('Own', own).inject('Boxed', boxed);
    for (const each of [own.fake, automocker.get('Log'), own.spy, own.stub]) each(1);
    const paths = (...of) => automocker.calls(...of).map(({ path }) => path);
    assert.deepEqual(paths(), ['Own.fake', 'Log', 'Own.spy', 'Own.stub']);
    automocker.get('Boxed')();
    assert.throws(paths, /different Sinon sandboxes/);
    assert.deepEqual(paths('Boxed'), ['Boxed']);
  });
});
