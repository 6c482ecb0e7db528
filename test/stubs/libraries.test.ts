// What other libraries, and the runner's own spyOn, make of a mock.
import { AutoMocker } from 'inversify-automocker';
import { runner } from '../support';

class Door {
  get isOpen() {
    throw new Error('The real getter ran.');
  }
  get colour() {
    return 'real';
  }
  set colour(_colour) {
    throw new Error('The real setter ran.');
  }
}

let automocker, repo, door;
beforeEach(() => {
  automocker = new AutoMocker();
  repo = automocker.get('Repo');
  door = automocker.getMock(Door);
});

test('calls is an ordinary member, and does not make a Jasmine spy', () => {
  repo.calls.count.mockReturnValue(2);
  repo.users.all.mockReturnValue([]);
  repo(1);
  expect([repo.calls.count(), repo.users.all()]).toEqual([2, []]);
  expect(repo).toHaveBeenCalledWith(1);
  const phone = automocker.getMock(
    class {
      calls() {}
    },
  );
  phone(2);
  expect(phone).toHaveBeenCalledWith(2);
});

describe('spyOn', () => {
  test('takes a getter of the class, which can be restored', () => {
    const getter = runner.spyOn(door, 'isOpen', 'get').mockReturnValue(true);
    expect(door.isOpen).toBe(true);
    expect(getter).toHaveBeenCalledTimes(1);
    getter.mockRestore();
    expect(`${door.isOpen}`).toBe('Door.isOpen');
    door.isOpen = false;
    expect(door.isOpen).toBe(false);
  });

  test('takes a getter that has been given a value', () => {
    automocker.stub(Door, { isOpen: false });
    const getter = runner.spyOn(door, 'isOpen', 'get');
    expect({ ...door }).toEqual({ isOpen: false });
    expect(getter).toHaveBeenCalledTimes(1);
  });

  test('takes a setter of the class, and the member keeps what is set', () => {
    const setter = runner.spyOn(door, 'colour', 'set');
    door.colour = 'red';
    door.colour = 'blue';
    expect([door.colour, setter.mock.calls]).toEqual(['blue', [['red'], ['blue']]]);
    expect(Object.keys(door)).toEqual([]);
  });

  test('takes a method that was called', () => {
    repo.find(1);
    runner.spyOn(repo, 'find').mockReturnValue(2);
    expect(repo.find()).toBe(2);
  });
});

test('a member is in the mock once it is called, but not for being read or printed', () => {
  void repo.load.mock;
  JSON.stringify(repo);
  repo.find();
  expect(['find', 'load', 'toJSON'].filter((key) => key in repo)).toEqual(['find']);
});

test('a mock of a class with a getter can be frozen', () => {
  door.isOpen = true;
  expect(Object.freeze(door).isOpen).toBe(true);
});

test("calls lists an injected mock of the runner's mock-extended library, at any depth", async () => {
  const { mockDeep } = await import('jest-mock-extended');
  const db = automocker.inject('Db', mockDeep()).get('Db');
  db.users.find.calledWith(1).mockReturnValue(2);
  db.users.find(1);
  db.close();
  expect(automocker.calls('Db').map(({ path }) => path)).toEqual(['Db.users.find', 'Db.close']);
});
