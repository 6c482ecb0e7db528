// What code sees when it examines or changes a mock as an object.
import { inspect } from 'node:util';
import { AutoMocker } from 'inversify-automocker';
import { isMock } from '../support';

class Door {
  get isOpen() {
    return true;
  }
  get colour() {
    return 'red';
  }
  set colour(_colour) {}
  knock() {}
}

const describeMember = Object.getOwnPropertyDescriptor;

let automocker, repo, door;
beforeEach(() => {
  automocker = new AutoMocker();
  repo = automocker.getMock('Repo');
  door = automocker.getMock(Door);
});

describe('the in operator', () => {
  test('finds what the class declares, and what any function has', () => {
    const keys = ['knock', 'isOpen', 'bind', 'ring'];
    expect(keys.filter((key) => key in door)).toEqual(['knock', 'isOpen', 'bind']);
  });

  test('finds a member once it is stubbed, assigned or called, at any depth', () => {
    repo.find.mockReturnValue(1);
    repo.limit = undefined;
    repo.save();
    repo.users.count.mockReturnValue(1);
    void repo.users.other;
    repo.settings.limit = 1;
    const keys = ['find', 'limit', 'save', 'users', 'settings'];
    expect(keys.filter((key) => key in repo)).toEqual(keys);
  });

  test('does not find a member that was only read or asserted on', () => {
    void repo.users.count;
    expect(repo.save).not.toHaveBeenCalled();
    expect(['users', 'save'].filter((key) => key in repo)).toEqual([]);
  });
});

describe('an own property', () => {
  test('is each method that the class declares or the test stubbed, so that spyOn can replace it', () => {
    repo.find.mockReturnValue(1);
    const replaceable = { writable: true, configurable: true, enumerable: false };
    expect(describeMember(repo, 'find')).toEqual({ value: repo.find, ...replaceable });
    expect(describeMember(door, 'knock')).toEqual({ value: door.knock, ...replaceable });
    expect(describeMember(repo, 'save')).toBeUndefined();
  });

  test('is not made by printing the mock', () => {
    expect([repo.toString(), JSON.stringify(repo)]).toEqual(['Repo', '"Repo"']);
    expect(['toString', 'toJSON'].filter((key) => Object.hasOwn(repo, key))).toEqual([]);
  });

  test('that was assigned is like any other', () => {
    repo.limit = 1;
    automocker.stub('Repo', { offset: 2 });
    const plain = { writable: true, configurable: true, enumerable: true };
    expect(describeMember(repo, 'limit')).toEqual({ value: 1, ...plain });
    expect(describeMember(repo, 'offset')).toEqual({ value: 2, ...plain });
  });

  test('is an accessor where the class has one, with a setter only if the class has that too', () => {
    const { get, ...rest } = describeMember(door, 'isOpen');
    expect(get()).toBe(door.isOpen);
    expect(rest).toStrictEqual({ set: undefined, enumerable: false, configurable: true });
    door.colour = 'blue';
    const colour = describeMember(door, 'colour');
    expect([colour.get(), colour.enumerable]).toEqual(['blue', true]);
    Object.defineProperty(door, 'colour', colour);
    door.colour = 'green';
    expect(door.colour).toBe('green');
  });

  test.each([
    ['read-only', { writable: false, configurable: true }],
    ['permanent', { writable: true, configurable: false }],
  ])('that was defined as %s stays so, though the class has an accessor', (_kind, flags) => {
    Object.defineProperty(door, 'isOpen', { value: 1, ...flags });
    expect(describeMember(door, 'isOpen')).toEqual({ value: 1, enumerable: false, ...flags });
  });
});

describe('delete', () => {
  test('makes an assigned member a mock again', () => {
    repo.limit = 1;
    expect(delete repo.limit).toBe(true);
    expect([isMock(repo.limit), 'limit' in repo]).toEqual([true, false]);
  });

  test('accepts a member that was never assigned', () => {
    expect(delete repo.limit).toBe(true);
  });

  test('leaves a permanent member', () => {
    Object.defineProperty(repo, 'limit', { value: 1 });
    expect([Reflect.deleteProperty(repo, 'limit'), repo.limit]).toEqual([false, 1]);
  });
});

describe('an assignment', () => {
  test('goes to a setter that stub gave', () => {
    const given = [];
    automocker.stub('Repo', {
      set limit(value) {
        given.push(value);
      },
    });
    repo.limit = 1;
    repo.limit = 2;
    expect(given).toEqual([1, 2]);
  });

  test('replaces a getter that stub gave', () => {
    automocker.stub('Repo', {
      get limit() {
        return 1;
      },
    });
    repo.limit = 2;
    expect(repo.limit).toBe(2);
  });

  test('to an object that inherits from the mock stays on that object', () => {
    const heir = Object.create(repo);
    heir.limit = 1;
    expect([Object.keys(heir), Object.keys(repo)]).toEqual([['limit'], []]);
  });
});

describe('a frozen mock', () => {
  test('keeps its class, its name and what was assigned', () => {
    door.length = 2;
    Object.freeze(door);
    expect(door).toBeInstanceOf(Door);
    expect([door.name, door.length, isMock(door.knock)]).toEqual(['Door', 2, true]);
    expect([Object.isFrozen(door), inspect(door)]).toEqual([true, '[Mock Door]']);
  });

  test('keeps the members that its class declares as name and length', () => {
    class Queue {
      name() {}
      length() {}
    }
    const queue = Object.freeze(automocker.getMock(Queue));
    expect([isMock(queue.name), isMock(queue.length)]).toEqual([true, true]);
  });

  test('keeps a getter live', () => {
    let reads = 0;
    automocker.stub('Repo', {
      get length() {
        return ++reads;
      },
    });
    Object.freeze(repo);
    expect([repo.length, repo.length]).toEqual([1, 2]);
  });

  test('can be frozen again, and takes no new member', () => {
    Object.freeze(Object.freeze(door));
    expect([Reflect.set(door, 'size', 1), isMock(door.size)]).toEqual([false, true]);
    expect(describeMember(door, 'knock')).toBeUndefined();
  });
});

describe('its prototype and constructor', () => {
  test('are those of the class, or else of a function', () => {
    expect([door.constructor, door.__proto__]).toEqual([Door, Door.prototype]);
    expect(repo.constructor).toBe(Function);
    expect(Object.getPrototypeOf(repo)).toBe(Function.prototype);
  });

  test("give it Object's methods, which answer truly", () => {
    repo.limit = 1;
    /* eslint-disable no-prototype-builtins -- code under test does this */
    expect([repo.hasOwnProperty('limit'), repo.hasOwnProperty('offset')]).toEqual([true, false]);
    expect(repo.propertyIsEnumerable('limit')).toBe(true);
    expect(door.isPrototypeOf(Object.create(door))).toBe(true);
    expect(door.hasOwnProperty('knock')).toBe(true);
    /* eslint-enable no-prototype-builtins */
  });
});

describe('as a class', () => {
  test('it gives one instance, which can be stubbed beforehand', () => {
    new repo.Client().send.mockReturnValue('sent');
    expect(new repo.Client('url').send()).toBe('sent');
    expect(repo.Client).toHaveBeenCalledWith('url');
  });

  test('it can be extended, and its prototype is no promise', async () => {
    const { Client } = new AutoMocker({ mocks: 'recursive' }).get('Sdk');
    class Retrying extends Client {}
    expect(isMock(Retrying.prototype.send)).toBe(true);
    expect(Client.prototype.then).toBeUndefined();
    expect(`${Client.prototype.send}`).toBe('Sdk.Client.prototype.send');
  });

  test('nothing is an instance of it', () => {
    expect(Object.create(repo.prototype) instanceof repo).toBe(false);
  });
});

test('a function that inherits from a mock is not that mock', () => {
  const heir = Object.setPrototypeOf(() => 1, repo);
  expect(() => automocker.inject('Heir', heir).getMock('Heir')).toThrow('is not a mock');
});
