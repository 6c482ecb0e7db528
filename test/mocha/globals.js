// The globals of Jest that the behaviour suite uses, on top of Mocha and Sinon.
const { format } = require('node:util');
const { expect } = require('expect');
const sinon = require('sinon');

/** The tests of what only Jest and Vitest have. test/sinon covers what Sinon has in its place. */
const NOT_ON_SINON = new Set([
  'works with calledWith and its matchers',
  'works with mockClear and mockReset, at any depth',
  "a call after the runner's reset throws, and can be stubbed again",
  'a default is a first calledWith that matches anything',
  'undefined stands for an argument that must be absent',
  'objectContaining compares by value',
]);

const each = (define) => (rows) => (title, body) => {
  for (const row of rows) {
    const args = Array.isArray(row) ? row : [row];
    const count = title.match(/%[sdipj]/g)?.length ?? 0;
    define(format(title, ...args.slice(0, count)), () => body(...args));
  }
};

const withEach = (define) => Object.assign(define, { each: each(define) });
const skip = withEach((title, body) => it.skip(title, body));

globalThis.test = withEach((title, body) => (NOT_ON_SINON.has(title) ? skip : it)(title, body));
test.skip = skip;
// Mocha has no concurrent tests.
test.concurrent = skip;
globalThis.beforeAll = (hook) => globalThis.before(hook);
globalThis.afterAll = (hook) => globalThis.after(hook);

// Mocha sets its globals anew for each file.
let mochaDescribe;
Object.defineProperty(globalThis, 'describe', {
  get: () => mochaDescribe,
  set(describe) {
    mochaDescribe = withEach(describe);
  },
});

globalThis.jest = {
  fn: (code) => (code ? sinon.spy(code) : sinon.stub()),
  // Like Jest's, it gives back a method that is a mock function already, which Sinon would refuse.
  spyOn: (object, key) =>
    object[key].isSinonProxy ? object[key] : sinon.stub(object, key).callThrough(),
  clearAllMocks: () => sinon.resetHistory(),
};

function asserting(assertion) {
  return (...args) => {
    try {
      assertion(...args);
      return { pass: true, message: () => `Expected the opposite of ${String(args[0])}.` };
    } catch (error) {
      if (!error.message.startsWith('expected')) throw error;
      return { pass: false, message: () => error.message };
    }
  };
}

expect.extend({
  toHaveBeenCalled: asserting(sinon.assert.called),
  toHaveBeenCalledTimes: asserting(sinon.assert.callCount),
  toHaveBeenCalledWith(spy, ...args) {
    const equalTo = (expected) => sinon.match((actual) => this.equals(actual, expected));
    return asserting(sinon.assert.calledWithExactly)(spy, ...args.map(equalTo));
  },
});
globalThis.expect = expect;
