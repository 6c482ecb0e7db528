// One typical test: build a subject, stub three methods, call them, read the calls.
// This file imports nothing, so that a test file can time its own imports, on either runner.

/** The first three parameters of the class in long-class.mjs. */
const STUBBED_NAMES = ['repo', 'mailer', 'clock'];

/** A short class with that many dependencies. */
function graphOf(inversify, count = 10) {
  class Subject {
    constructor(...dependencies) {
      this.dependencies = dependencies;
    }
    run() {
      const [first, second, third] = this.dependencies;
      return first.find(1) + second.find(2) + third.find(3);
    }
  }
  return graphAround(inversify, Subject, { count });
}

/** Decorates the subject, and makes a module that binds it and each of its dependencies to a class. */
function graphAround(inversify, Subject, { count = 10, isPlain = false }) {
  if (isPlain) return { Subject, stubbedIds: STUBBED_NAMES };
  const { Container, ContainerModule, inject, injectable } = inversify;
  const ids = Array.from({ length: count }, (_, index) => Symbol(`Dependency${index}`));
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

/** A function that makes its own container of 300 bindings, 11 of which the test needs. */
function applicationOf(inversify) {
  const graph = graphOf(inversify);
  const otherIds = Array.from({ length: 289 }, (_, index) => Symbol(`Service${index}`));
  function createApp() {
    const container = new graph.Container({ defaultScope: 'Singleton' });
    container.load(graph.module);
    for (const id of otherIds) container.bind(id).to(graph.Dependency);
    return container;
  }
  return { ...graph, createApp };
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

function useGetMock(automocker, { stubbedIds }, words) {
  const mocks = stubbedIds.map((id) => automocker.getMock(id));
  exercise(automocker.classUnderTest, mocks, words);
  return automocker;
}

function automocked({ AutoMocker }, graph, options, words) {
  return useGetMock(new AutoMocker(graph.Subject, options), graph, words);
}

function rebound(container, { fn }, { Subject, stubbedIds }) {
  const doubles = stubbedIds.map(() => ({ find: fn() }));
  stubbedIds.forEach((id, index) => container.rebind(id).toConstantValue(doubles[index]));
  exercise(container.get(Subject), doubles);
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
  getMockFor({ AutoMocker }, { Subject }) {
    const automocker = new AutoMocker(Subject);
    const mocks = STUBBED_NAMES.map((name) => automocker.getMockFor(name));
    exercise(automocker.classUnderTest, mocks);
  },
  args: (library, graph) => automocked(library, graph, { args: { config: { limit: 3 } } }),
  create({ AutoMocker }, { Subject, stubbedIds }) {
    const automocker = new AutoMocker();
    const mocks = stubbedIds.map((id) => automocker.getMock(id));
    exercise(automocker.create(Subject, { args: { config: { limit: 3 } } }), mocks);
  },
  /** In place of the library, this takes an automocker that a hook has made. */
  givenAutomocker: useGetMock,
  createContainer: (library, application) =>
    automocked(library, application, { createContainer: application.createApp }),
  plainObjects: ({ fn }, graph) => wiredByHand(graph, (index) => (index < 3 ? { find: fn() } : {})),
  plainObjectsWithModule(library, graph) {
    const container = new graph.Container();
    container.load(graph.module);
    rebound(container, library, graph);
  },
  reboundByHand: (library, application) => rebound(application.createApp(), library, application),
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

module.exports = { applicationOf, graphAround, graphOf, parentOf, TESTS };
