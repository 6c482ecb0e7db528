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

globalThis.test = (title, body) => void (NOT_ON_SINON.has(title) || it(title, body));
test.each = each(test);
// Mocha has no concurrent tests.
test.concurrent = { each: () => () => undefined };
globalThis.afterAll = (hook) => globalThis.after(hook);

// Mocha sets its globals anew for each file.
let mochaDescribe;
Object.defineProperty(globalThis, 'describe', {
  get: () => mochaDescribe,
  set(describe) {
    mochaDescribe = Object.assign(describe, { each: each(describe) });
  },
});

globalThis.jest = {
  fn: (code) => (code ? sinon.spy(code) : sinon.stub()),
  // Every member of a mock is a stub already, and Sinon refuses to wrap a stub.
  spyOn: (object, key) => object[key],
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
