// Each kind of object whose methods are mock functions of ours.
export class Methods {
  once() {}
  twice() {}
  thrice() {}
  never() {}
  failing() {}
  later() {}
}

export const KINDS_OF_OWNER = {
  "an interface's mock": (automocker) => automocker.get('Owner'),
  "a class's mock": (automocker) => (automocker.getMock(Methods), automocker.get(Methods)),
  'a member of a mock': (automocker) => automocker.get('Db').users,
  'a spied object': (automocker) => automocker.inject('Real', new Methods()).getSpy('Real'),
};
