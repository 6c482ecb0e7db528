// One typical test: build a subject, stub three methods, call them, read the calls.
const { Container, inject, injectable } = require('inversify');

function subjectWith(count) {
  const ids = Array.from({ length: count }, (_, index) => Symbol(`Dependency${index}`));
  class Subject {
    constructor(...dependencies) {
      this.dependencies = dependencies;
    }
    run() {
      const [first, second, third] = this.dependencies;
      return first.find(1) + second.find(2) + third.find(3);
    }
  }
  ids.forEach((id, index) => inject(id)(Subject, undefined, index));
  Reflect.defineMetadata('design:paramtypes', Array(count).fill(Object), Subject);
  injectable()(Subject);
  return { Subject, ids };
}

function parentWith(count) {
  const parent = new Container();
  for (let index = 0; index < count; index++) parent.bind(Symbol()).toConstantValue(index);
  return parent;
}

const JEST = { stub: (fn) => fn.mockReturnValue(1), countCalls: (fn) => fn.mock.calls.length };
const SINON = { stub: (fn) => fn.returns(1), countCalls: (fn) => fn.callCount };

function exercise(subject, mocks, { stub, countCalls } = JEST) {
  for (const { find } of mocks) stub(find);
  const isRight = subject.run() === 3 && mocks.every(({ find }) => countCalls(find) === 1);
  if (!isRight) throw new Error('The contender did not do the work.');
}

function automocked(AutoMocker, { Subject, ids }, options, library) {
  const automocker = new AutoMocker(Subject, options);
  const mocks = ids.slice(0, 3).map((id) => automocker.getMock(id));
  exercise(automocker.classUnderTest, mocks, library);
  return automocker;
}

function wiredByHand({ Subject, ids }, doubleFor, library) {
  const container = new Container();
  const doubles = ids.map((_, index) => doubleFor(index));
  ids.forEach((id, index) => container.bind(id).toConstantValue(doubles[index]));
  container.bind(Subject).toSelf();
  exercise(container.get(Subject), doubles.slice(0, 3), library);
}

/** Each imports what it needs, and returns the typical test. */
const CONTENDERS = {
  ours() {
    const { AutoMocker } = require('inversify-automocker');
    return (graph, options) => automocked(AutoMocker, graph, options);
  },
  byHand() {
    const { mock } = require('jest-mock-extended');
    return (graph) => wiredByHand(graph, () => mock());
  },
  plainObjects() {
    return (graph) => wiredByHand(graph, (index) => (index < 3 ? { find: jest.fn() } : {}));
  },
  suites() {
    const { TestBed } = require('@suites/unit');
    return async ({ Subject, ids }) => {
      const { unit, unitRef } = await TestBed.solitary(Subject).compile();
      exercise(
        unit,
        ids.slice(0, 3).map((id) => unitRef.get(id)),
      );
    };
  },
  oursOnSinon() {
    const { AutoMocker } = require('inversify-automocker/sinon');
    return (graph) => automocked(AutoMocker, graph, undefined, SINON);
  },
  byHandOnSinon() {
    const sinon = require('sinon');
    class Dependency {
      find() {}
      save() {}
      remove() {}
    }
    return (graph) => {
      wiredByHand(graph, () => sinon.createStubInstance(Dependency), SINON);
      sinon.restore();
    };
  },
};

module.exports = { CONTENDERS, parentWith, subjectWith };
