// How the spies of getSpy treat the real code.
import { AutoMocker } from 'inversify-automocker';
import { isMock, runner } from '../support';

class Talker {
  #word = 'real';
  say(first, _second) {
    return `${this.label ?? this.#word} ${first}`;
  }
}

let automocker;
beforeEach(() => void (automocker = new AutoMocker()));
const spyOn = (real, id = 'Real') => automocker.inject(id, real).getSpy(id);
const restore = (spy) => (spy.restore ?? spy.mockRestore)();

describe.each([
  ['in place', (real) => real],
  ['on a wrapper', Object.freeze],
])('a spy %s', (_where, prepare) => {
  test('runs on the receiver, or on the object if there is none', () => {
    const spy = spyOn(prepare(new Talker()));
    const { say } = spy;
    const heir = Object.create(spy, { label: { value: 'heir' } });
    expect([spy.say(1), heir.say(2), say(3)]).toEqual(['real 1', 'heir 2', 'real 3']);
  });

  test('has the name and arity of the method, and makes no member up', () => {
    const { say } = spyOn(prepare(new Talker()));
    expect([say.name, say.length, say.cancel, say.all]).toEqual(['say', 2, undefined, undefined]);
  });

  test('constructs an old-style class', () => {
    function Point(x) {
      this.x = new.target && x;
    }
    const spy = spyOn(prepare({ Point }));
    expect(new spy.Point(1)).toStrictEqual(new Point(1));
    expect(new spy.Point(1)).toBeInstanceOf(spy.Point);
    spy.Point.mockImplementation(function () {});
    expect(new spy.Point(1)).toBeInstanceOf(Point);
  });

  test("takes stubs for one instance, though the prototype's method is a mock function", () => {
    class Mocked {}
    Mocked.prototype.say = runner.fn().mockReturnValue('shared');
    const spy = spyOn(prepare(new Mocked()));
    expect(spy.say(1)).toBe('shared');
    spy.say.mockReturnValue('mine');
    expect([spy.say(2), new Mocked().say(3)]).toEqual(['mine', 'shared']);
    expect(Mocked.prototype.say.mock.calls).toEqual([[1], [3]]);
  });

  test("leaves a mock function of the object's own as it is", () => {
    const say = runner.fn();
    expect(spyOn(prepare({ say })).say).toBe(say);
  });

  test('runs the real code again once it is restored', () => {
    const spy = spyOn(prepare(new Talker()));
    spy.say.mockReturnValue('stubbed');
    restore(spy.say);
    expect(spy.say(1)).toBe('real 1');
  });

  test('is put on a method that a getter binds, and follows that getter', () => {
    class Switch {
      #isOn = false;
      get toggle() {
        return (this.#isOn ? this.#turnOff : this.#turnOn).bind(this);
      }
      #turnOn() {
        return (this.#isOn = true);
      }
      #turnOff() {
        return (this.#isOn = false);
      }
    }
    const spy = spyOn(prepare(new Switch()));
    expect([spy.toggle(1), spy.toggle(2)]).toEqual([true, false]);
    expect(spy.toggle.mock.calls).toEqual([[1], [2]]);
  });

  test('is not put on what any other getter gives, and runs none before it is read', () => {
    const [callback, read] = [() => 1, runner.fn()];
    const Holder = class {
      get callback() {
        return read() ?? callback;
      }
      get size() {
        return 1;
      }
    };
    const spy = spyOn(prepare(new Holder()));
    expect(read).not.toHaveBeenCalled();
    expect([spy.callback, spy.callback, spy.size]).toEqual([callback, callback, 1]);
    expect(read).toHaveBeenCalledTimes(2);
  });
});

describe('restoring a spy', () => {
  test('takes it off the object, until getSpy is called again', () => {
    const spy = spyOn(new Talker());
    restore(spy.say);
    expect(spy.say).toBe(Talker.prototype.say);
    expect(isMock(automocker.getSpy('Real').say)).toBe(true);
  });

  test('leaves what was assigned over it', () => {
    const spy = spyOn(new Talker());
    const { say } = spy;
    spy.say = () => 'assigned';
    restore(say);
    expect(spy.say()).toBe('assigned');
  });
});

test("assigning over a wrapper's spy leaves the real object alone", () => {
  const real = Object.seal({ say: () => 'real' });
  const spy = spyOn(real);
  spy.say = () => 'assigned';
  expect([spy.say(), real.say()]).toEqual(['assigned', 'real']);
});

/** Each makes the getter of an autobind decorator, which keeps its result on the instance. */
const AUTOBINDS = {
  'a bound value': (self, method) => ({ value: method.bind(self), writable: true }),
  'a closure': (self, method) => ({ value: (...args) => method.apply(self, args), writable: true }),
  'a getter': (self, method) => {
    const bound = method.bind(self);
    return { get: () => bound };
  },
};

describe.each(Object.entries(AUTOBINDS))('a method that autobind keeps as %s', (_kind, keep) => {
  let real;
  beforeEach(() => {
    class Bound extends Talker {}
    const { say } = Talker.prototype;
    Object.defineProperty(Bound.prototype, 'say', {
      configurable: true,
      get() {
        if (Object.hasOwn(this, 'say')) return say;
        return Object.defineProperty(this, 'say', { ...keep(this, say), configurable: true }).say;
      },
    });
    real = new Bound();
  });

  test.each([false, true])('is spied on and stays bound (read before: %s)', (wasRead) => {
    if (wasRead) void real.say;
    const spy = spyOn(real);
    expect(spy.say.call({ label: 'other' }, 1)).toBe('real 1');
    spy.say.mockReturnValue('stubbed');
    expect(automocker.getSpy('Real').say(2)).toBe('stubbed');
    expect(spy.say.mock.calls).toEqual([[1], [2]]);
  });

  test('is real again after restore, and after dispose', async () => {
    restore(spyOn(real).say);
    expect(isMock(real.say)).toBe(false);
    automocker.getSpy('Real').say.mockReturnValue('stubbed');
    await automocker.dispose();
    expect(real.say(1)).toBe('real 1');
  });
});

describe('an accessor of a spied object', () => {
  class Dial {
    get level() {
      return this.stored;
    }
    set level(level) {
      this.stored = level;
    }
  }

  test('is left with no trace by a read, a write or dispose', async () => {
    const [read, written, unused] = ['A', 'B', 'C'].map((id) => spyOn(new Dial(), id));
    const callback = Math.abs.bind(Math);
    void read.level;
    written.level = callback;
    expect([Reflect.ownKeys(read), written.level]).toEqual([[], callback]);
    await automocker.dispose();
    expect(Reflect.ownKeys(unused)).toEqual([]);
  });

  test('runs on an heir, and once the object is frozen', () => {
    const dial = spyOn(Object.assign(new Dial(), { stored: 1 }));
    const heir = Object.create(dial, { stored: { value: 2 } });
    expect([heir.level, Object.freeze(dial).level]).toEqual([2, 1]);
  });

  test('stays read-only if it has no setter', () => {
    const dial = spyOn({
      get level() {
        return 1;
      },
    });
    expect([Reflect.set(dial, 'level', 2), { ...dial }]).toEqual([false, { level: 1 }]);
  });
});

describe('the spy on a function', () => {
  test('keeps its members real, through a reset, and spies on its methods', () => {
    const defaults = { url: '/' };
    const http = Object.assign((path) => path, {
      defaults,
      args: 1,
      get(path) {
        return this.defaults.url + path;
      },
    });
    const spy = spyOn(http);
    automocker.reset();
    expect([spy('a'), spy.get('b'), spy.args, spy.other]).toEqual(['a', '/b', 1, undefined]);
    expect([spy.defaults === defaults, Object.keys(spy)]).toEqual([true, Object.keys(http)]);
    expect(spy.get).toHaveBeenCalledWith('b');
    spy.args = 2;
    http.later = 3;
    expect([http.args, spy.later, isMock(http.get)]).toEqual([2, 3, false]);
  });

  test('runs on the receiver', () => {
    const spy = spyOn(function () {
      return this;
    });
    expect([spy.call(1), spy()]).toEqual([1, undefined]);
    expect(spy).toHaveBeenCalledTimes(2);
  });

  test('takes its own stubs, though the function is a mock function', () => {
    const real = runner.fn().mockReturnValue('theirs');
    const spy = spyOn(real);
    spy.mockReturnValueOnce('ours');
    expect([spy(), spy(), real()]).toEqual(['ours', 'theirs', 'theirs']);
    expect(spy).toHaveBeenCalledTimes(2);
  });

  test('constructs a class, and a subclass of it', () => {
    class Money {
      static #made = 0;
      static count() {
        return this.#made;
      }
      constructor(readonly cents) {
        Money.#made++;
      }
    }
    const Spy = spyOn(Money);
    class Tip extends Spy {}
    expect(new Spy(5)).toStrictEqual(new Money(5));
    expect([new Tip(1) instanceof Tip, new Money(1) instanceof Spy]).toEqual([true, true]);
    expect([Spy.name, Spy.count()]).toEqual(['Money', 4]);
    expect(Spy.mock.calls).toEqual([[5], [1]]);
  });
});

test('a method that the runner already spies on keeps that spy', () => {
  const real = { say: () => 'real' };
  const say = runner.spyOn(real, 'say');
  expect(spyOn(real).say()).toBe('real');
  expect(real.say).toBe(say);
  expect(say).toHaveBeenCalledTimes(1);
});
