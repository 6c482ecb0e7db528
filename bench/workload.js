// One typical test: build a subject, stub three methods, call them, read the calls.
// This file imports nothing, so that a test file can time its own imports, on either runner.

/** A class with that many dependencies, and a module that binds it and each of them to a class. */
function graphOf({ Container, ContainerModule, inject, injectable }, count = 10) {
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
  class Dependency {
    find() {}
    save() {}
    remove() {}
  }
  ids.forEach((id, index) => inject(id)(Subject, undefined, index));
  Reflect.defineMetadata('design:paramtypes', Array(count).fill(Object), Subject);
  injectable()(Subject);
  injectable()(Dependency);
  const module = new ContainerModule((first) => {
    const bind = typeof first === 'function' ? first : first.bind;
    bind(Subject).toSelf();
    for (const id of ids) bind(id).to(Dependency);
  });
  return { Container, Subject, Dependency, ids, stubbedIds: ids.slice(0, 3), module };
}

function parentOf({ Container }, count) {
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

function automocked({ AutoMocker }, { Subject, stubbedIds }, options, words) {
  const automocker = new AutoMocker(Subject, options);
  const mocks = stubbedIds.map((id) => automocker.getMock(id));
  exercise(automocker.classUnderTest, mocks, words);
  return automocker;
}

function wiredByHand({ Container, Subject, ids }, doubleFor, words) {
  const container = new Container();
  const doubles = ids.map((_, index) => doubleFor(index));
  ids.forEach((id, index) => container.bind(id).toConstantValue(doubles[index]));
  container.bind(Subject).toSelf();
  exercise(container.get(Subject), doubles.slice(0, 3), words);
}

/** The ways to write the typical test. Each takes its library's exports, and a graph. */
const TESTS = {
  automocked,
  automockedWithModule: (library, graph) => automocked(library, graph, { modules: [graph.module] }),
  automockedOnSinon: (library, graph) => automocked(library, graph, undefined, SINON),
  plainObjects: ({ fn }, graph) => wiredByHand(graph, (index) => (index < 3 ? { find: fn() } : {})),
  plainObjectsWithModule({ fn }, { Container, Subject, stubbedIds, module }) {
    const container = new Container();
    container.load(module);
    const doubles = stubbedIds.map(() => ({ find: fn() }));
    stubbedIds.forEach((id, index) => container.rebind(id).toConstantValue(doubles[index]));
    exercise(container.get(Subject), doubles);
  },
  mockExtended: ({ mock }, graph) => wiredByHand(graph, () => mock()),
  async suites({ TestBed }, { Subject, stubbedIds }) {
    const { unit, unitRef } = await TestBed.solitary(Subject).compile();
    const mocks = stubbedIds.map((id) => unitRef.get(id));
    exercise(unit, mocks);
  },
  stubInstances(sinon, graph) {
    wiredByHand(graph, () => sinon.createStubInstance(graph.Dependency), SINON);
    sinon.restore();
  },
};

module.exports = { graphOf, parentOf, TESTS };
