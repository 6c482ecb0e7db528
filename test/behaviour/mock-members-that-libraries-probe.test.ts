// Members whose names mean something to other libraries.
import { AutoMocker } from 'inversify-automocker';
import { firstValueFrom, of } from 'rxjs';
import { expectError, testIf } from '../support';

test('schedule is an ordinary member, and RxJS still takes the mock for a value', async () => {
  const jobs = new AutoMocker().get('Jobs');
  jobs.schedule.mockReturnValue('scheduled');
  expect(await firstValueFrom(of(jobs))).toBe(jobs);
  expect(jobs.schedule('daily')).toBe('scheduled');
  expect(jobs.schedule.mock.calls).toEqual([['daily']]);
});

test('a mock that has schedule from its class or from stub is a scheduler', () => {
  class Scheduler {
    schedule() {}
  }
  const automocker = new AutoMocker();
  for (const scheduler of [automocker.getMock(Scheduler), automocker.stub('Id', new Scheduler())]) {
    of(1, scheduler).subscribe();
    expect(scheduler.schedule).toHaveBeenCalledTimes(1);
  }
});

test.each(['message', 'stack', 'calls'])('%s is an ordinary member', (key) => {
  const mock = new AutoMocker().get('Window');
  mock[key].mockReturnValue(1);
  expect(mock[key]()).toBe(1);
});

test('mocks leave the settings of stack traces as they were', () => {
  const settings = () => [Error.stackTraceLimit, Error.prepareStackTrace];
  const before = settings();
  new AutoMocker().get('Jobs').schedule.mockReturnValue(1);
  expect(settings()).toEqual(before);
});

test.each([['asymmetricMatch'], ['$$typeof'], ['nodeType'], ['@@observable'], [Symbol('brand')]])(
  '%s is absent, for libraries ask it to learn what a value is',
  (key) => {
    expect(new AutoMocker().get('Node')[key]).toBeUndefined();
  },
);

test('a class may declare such a member, or one under a symbol', () => {
  const FLUSH = Symbol('flush');
  class Stream {
    get nodeType() {
      return 1;
    }
    [FLUSH]() {}
  }
  const stream = new AutoMocker().getMock(Stream);
  expect([`${stream.nodeType}`, `${stream[FLUSH]}`]).toEqual(['Stream.nodeType', 'Stream[flush]']);
});

test('a class cannot make its mock a promise, or give it a tag', () => {
  class Query {
    then() {}
    get [Symbol.toStringTag]() {
      return 'Query';
    }
  }
  const query = new AutoMocker().getMock(Query);
  expect([query.then, query[Symbol.toStringTag]]).toEqual([undefined, undefined]);
});

test.each(['catch', 'finally', 'at@@'])('%s is an ordinary member of a loose mock', (key) => {
  const { task } = new AutoMocker().get('Queue');
  expect(task[key]('handler')).toBeUndefined();
  expect(task[key]).toHaveBeenCalledWith('handler');
});

// The sandboxes of some runners lack these symbols.
testIf('asyncDispose' in Symbol, 'the methods for disposal are ordinary members', () => {
  const file = new AutoMocker().get('File');
  for (const key of [Symbol.dispose, Symbol.asyncDispose]) {
    file[key]();
    expect(file[key]).toHaveBeenCalledTimes(1);
  }
});

test('any other symbol is absent', () => {
  expect(new AutoMocker().get('File')[Symbol.match]).toBeUndefined();
});

test('a loose mock is iterable only if its class is', () => {
  class List {
    *[Symbol.iterator]() {
      yield 1;
    }
  }
  const automocker = new AutoMocker();
  expect([...automocker.getMock(List)]).toEqual([]);
  expect(automocker.getMock(List)[Symbol.asyncIterator]).toBeUndefined();
  expect(automocker.get('Repo')[Symbol.iterator]).toBeUndefined();
});

test("hasAttribute follows the mode, but for the 'is' that failure messages ask about", () => {
  const element = new AutoMocker({ mocks: 'strict' }).get('Element');
  expect(element.hasAttribute('is')).toBe(false);
  expectError(() => element.hasAttribute('id'), 'UNSTUBBED_CALL', "Element.hasAttribute('id')");
});

describe('converting a mock', () => {
  let price;
  beforeEach(() => {
    price = new AutoMocker({ mocks: 'strict' }).get('Price');
  });

  test('gives its path or 0, and counts as no call', () => {
    expect([`${price}`, +price, price.length]).toEqual(['Price', 0, 0]);
    expect(price.toString).not.toHaveBeenCalled();
    expect(price.valueOf()).toBe(price);
  });

  test('uses a stub of toString or valueOf', () => {
    price.toString.mockReturnValue('£4');
    price.valueOf.mockReturnValue(4);
    expect([`${price}`, price * 2]).toEqual(['£4', 8]);
  });

  test('passes over a stub that gives an object', () => {
    price.valueOf.mockReturnValue({});
    expect(+price).toBe(0);
  });
});

test("message and stack are hidden from Jest's _getError, which would crash on a thrown mock", () => {
  const failure = new AutoMocker().get('Failure');
  const _getError = (thrown) => [thrown.message, thrown.stack, `${thrown.code}`];
  expect(_getError(failure)).toEqual([undefined, undefined, 'Failure.code']);
});

describe('a member that JavaScript gives every function', () => {
  test('records its calls, as it may be a method of the dependency', () => {
    const rpc = new AutoMocker({ mocks: 'strict' }).get('Rpc');
    expectError(() => rpc.call('ping', 1), 'UNSTUBBED_CALL');
    expect(rpc.call.mock.calls).toEqual([['ping', 1]]);
    expect(rpc.mock.calls).toEqual([[1]]);
  });

  test('does what JavaScript expects for the calls that its stubs do not answer', () => {
    const rpc = new AutoMocker().get('Rpc');
    rpc.mockReturnValue('the function');
    rpc.call.calledWith('ping').mockReturnValue('the method');
    expect([rpc.call('ping'), rpc.call(null)]).toEqual(['the method', 'the function']);
  });
});
