// One typical test: build a subject, stub three methods, call them, read the calls.
import { Container, inject, injectable } from 'inversify';
import { AutoMocker } from 'inversify-automocker';

export function subjectWith(count) {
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

export function parentWith(count) {
  const parent = new Container();
  for (let index = 0; index < count; index++) parent.bind(Symbol()).toConstantValue(index);
  return parent;
}

export function exercise(subject, mocks) {
  for (const { find } of mocks) find.mockReturnValue(1);
  const isRight = subject.run() === 3 && mocks.every(({ find }) => find.mock.calls.length === 1);
  if (!isRight) throw new Error('The contender did not do the work.');
}

export function automocked({ Subject, ids }, options) {
  const automocker = new AutoMocker(Subject, options);
  const mocks = ids.slice(0, 3).map((id) => automocker.getMock(id));
  exercise(automocker.classUnderTest, mocks);
  return automocker;
}

export const plainDouble = (index) => (index < 3 ? { find: jest.fn() } : {});

export function wiredByHand({ Subject, ids }, doubleFor) {
  const container = new Container();
  const doubles = ids.map((_, index) => doubleFor(index));
  ids.forEach((id, index) => container.bind(id).toConstantValue(doubles[index]));
  container.bind(Subject).toSelf();
  exercise(container.get(Subject), doubles.slice(0, 3));
}
