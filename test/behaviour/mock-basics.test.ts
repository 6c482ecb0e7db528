import { inspect } from 'node:util';
import { AutoMocker } from 'inversify-automocker';
import { anyNumber, captor, mockClear, mockReset } from 'jest-mock-extended';
import { isValidElement } from 'react';
import { firstValueFrom, of } from 'rxjs';
import { runner, thrownBy } from '../support';
import { MAILER, REPO } from '../support/shop';

describe.each(['loose', 'recursive', 'strict'])('a %s mock', (mocks) => {
  let automocker, repo, mailer;
  beforeEach(() => {
    automocker = new AutoMocker({ mocks });
    repo = automocker.getMock(REPO);
    mailer = automocker.getMock(MAILER);
  });

  test('is callable, constructible and deep', () => {
    repo.mockReturnValue({ made: true });
    repo.user.find.mockReturnValue(7);
    expect([repo(1), new repo(2), repo.user.find(3)]).toEqual([{ made: true }, { made: true }, 7]);
    expect(repo).toHaveBeenCalledTimes(2);
    expect(repo.user.find).toHaveBeenCalledWith(3);
  });

  test('remembers what is assigned to it, and lists nothing else', () => {
    void repo.find;
    repo.limit = 0;
    repo.owner = undefined;
    expect({ ...repo }).toStrictEqual({ limit: 0, owner: undefined });
  });

  test('is an instance of its class, and runs none of its code', () => {
    const ran = runner.fn();
    class Client {
      field = ran();
      get region() {
        return ran();
      }
      send() {
        ran();
      }
    }
    const client = automocker.getMock(Client);
    client.send.mockReturnValue(1);
    expect([client.send(), typeof client.region]).toEqual([1, 'function']);
    runner.spyOn(client, 'send');
    client.send();
    inspect(client);
    expect(client).toBeInstanceOf(Client);
    expect(ran).not.toHaveBeenCalled();
  });

  test('is not a promise, a scheduler, a matcher or an element', async () => {
    expect(await repo).toBe(repo);
    expect(await firstValueFrom(of(repo))).toBe(repo);
    expect(1).not.toEqual(repo);
    expect(isValidElement(repo)).toBe(false);
  });

  test('equals itself and nothing else, and is unchanged by being asserted on', () => {
    const spy = runner.fn();
    spy(repo, { repo, id: 1 });
    expect(spy).toHaveBeenCalledWith(expect.anything(), expect.objectContaining({ repo }));
    expect(spy).toHaveBeenCalledWith(repo, { repo, id: 1 });
    expect(spy).not.toHaveBeenCalledWith(mailer, expect.anything());
    expect(spy).not.toHaveBeenCalledWith(repo, expect.objectContaining({ repo: mailer }));
    expect(repo).not.toEqual(new AutoMocker().getMock(REPO));
    expect(repo).not.toEqual({});
    expect({ repo }).not.toMatchObject({ repo: mailer });
    expect(Object.keys(repo)).toEqual([]);
    expect(repo).not.toHaveBeenCalled();
  });

  test('prints its path', () => {
    expect(inspect({ find: repo.find })).toBe('{ find: [Mock Repo.find] }');
    expect(`${repo.user.name}, ${repo.user}, ` + repo).toBe('Repo.user, Repo.user, Repo');
    expect(JSON.stringify({ repo })).toBe('{"repo":"Repo"}');
  });

  test('is named in a failed assertion, which records no strict failure', () => {
    expect(thrownBy(() => expect(repo.save).toHaveBeenCalled()).message).toContain('Repo.save');
    expect(thrownBy(() => expect({ a: repo }).toEqual({ a: mailer })).message).toContain('Repo');
    expect(thrownBy(() => expect(repo).toBe(1)).message).toContain('Repo');
    automocker.get(REPO);
    automocker.get(MAILER);
    automocker.verify();
  });

  test.each(['name', 'length', 'call', 'bind', 'schedule', 'calls', 'then', 'mock'])(
    'lets a stub or an assignment define %s',
    (key) => {
      automocker.stub(REPO, { [key]: 5 });
      mailer[key] = 6;
      expect([repo[key], mailer[key]]).toEqual([5, 6]);
    },
  );

  test.each(['name', 'length', 'call', 'bind', 'schedule', 'calls'])(
    'lets its class define %s',
    (key) => {
      const mock = automocker.getMock(
        class {
          [key]() {}
        },
      );
      mock[key].mockReturnValue('stubbed');
      expect(mock[key]()).toBe('stubbed');
      expect(mock.mock.calls).toEqual([]);
    },
  );

  test('has methods that can be bound and applied', () => {
    repo.find.mockReturnValue(1);
    expect([
      repo.find.bind(repo, 1)(),
      repo.find.call(repo, 2),
      repo.find.apply(repo, [3]),
    ]).toEqual([1, 1, 1]);
    expect(repo.find.mock.calls).toEqual([[1], [2], [3]]);
  });

  test('still works once the code has frozen it', () => {
    Object.freeze(repo);
    repo.find.mockReturnValue(1);
    expect([repo.find(), inspect(repo)]).toEqual([1, '[Mock Repo]']);
  });

  test('works with calledWith and its matchers', () => {
    const seen = captor();
    repo.find.calledWith('a').mockReturnValue('letter');
    repo.find.calledWith(anyNumber()).mockReturnValue('number');
    repo.save.calledWith(seen).mockReturnValue(true);
    repo.link.calledWith(mailer).mockReturnValue('linked');
    expect([repo.find('a'), repo.find(3), repo.save('x'), repo.link(mailer)]).toEqual([
      'letter',
      'number',
      true,
      'linked',
    ]);
    expect(seen.value).toBe('x');
  });

  test('works with mockClear and mockReset, at any depth', () => {
    repo.user.find.mockReturnValue(1);
    repo.user.find();
    mockClear(repo);
    expect(repo.user.find).not.toHaveBeenCalled();
    expect(repo.user.find()).toBe(1);
    mockReset(repo);
    expect(repo.user.find).not.toHaveBeenCalled();
    if (mocks === 'strict') expect(repo.user.find).toThrow('Repo.user.find()');
    else expect(repo.user.find()).not.toBe(1);
  });
});

describe('stub', () => {
  test('keeps values as they are', () => {
    const cyclic = { self: undefined };
    cyclic.self = cyclic;
    const members = { map: new Map([[1, 2]]), date: new Date(0), cyclic, type: class {} };
    const repo = new AutoMocker().stub(REPO, members);
    for (const [key, value] of Object.entries(members)) expect(repo[key]).toBe(value);
    expect(Reflect.ownKeys(cyclic)).toEqual(['self']);
  });

  test('sets a getter of the class, and keeps a given getter live', () => {
    class Flags {
      get isOn() {
        return true;
      }
    }
    let reads = 0;
    const flags = new AutoMocker().stub(Flags, {
      isOn: false,
      get reads() {
        return ++reads;
      },
    });
    expect([flags.isOn, flags.reads, flags.reads]).toEqual([false, 1, 2]);
  });

  test('turns functions into spies, and keeps the calls made so far', () => {
    const automocker = new AutoMocker();
    automocker.getMock(REPO).find(1);
    const repo = automocker.stub(REPO, { find: (id) => id * 2 });
    expect(repo.find(2)).toBe(4);
    expect(repo.find.mock.calls).toEqual([[1], [2]]);
  });

  test('keeps a mock function and a mock as they are', () => {
    const automocker = new AutoMocker();
    const members = { find: runner.fn(), mailer: automocker.getMock(MAILER) };
    const repo = automocker.stub(REPO, members);
    expect(repo.find).toBe(members.find);
    expect(repo.mailer).toBe(members.mailer);
  });

  test("runs a literal's methods and accessors on the mock", () => {
    const repo = new AutoMocker().stub(REPO, {
      limit: 1,
      twice() {
        return this.limit * 2;
      },
      get thrice() {
        return this.limit * 3;
      },
    });
    repo.limit = 10;
    expect([repo.twice(), repo.thrice]).toEqual([20, 30]);
  });

  test("runs an instance's methods and accessors on the instance, for its #private fields", () => {
    class Counter {
      #count = 0;
      get isZero() {
        return this.#count === 0;
      }
      set start(count) {
        this.#count = count;
      }
      next() {
        return ++this.#count;
      }
    }
    const counter = new AutoMocker().stub('Counter', new Counter());
    counter.start = 5;
    expect([counter.next(), counter.isZero]).toEqual([6, false]);
  });

  test('reads nothing below the top of a fixture, and changes none of it', () => {
    const touched = runner.fn();
    const nested = new Proxy({}, { get: touched, ownKeys: touched, set: touched });
    const fixture = Object.freeze({ nested, find: () => 1 });
    const mocks = Array.from({ length: 1000 }, () => new AutoMocker().stub(REPO, fixture));
    mocks[0].find();
    expect(mocks[999].find).not.toHaveBeenCalled();
    expect(mocks[999].nested === nested).toBe(true);
    expect(touched).not.toHaveBeenCalled();
  });
});

test('reset clears calls, stubs and members, and the mocks stay the same', () => {
  const automocker = new AutoMocker();
  const repo = automocker.stub(REPO, { limit: 1, count: () => 1 });
  repo.user.find.mockReturnValue(1);
  repo.user.find();
  automocker.reset();
  expect(repo.user.find).not.toHaveBeenCalled();
  expect([repo.user.find(), repo.count(), `${repo.limit}`]).toEqual([
    undefined,
    undefined,
    'Repo.limit',
  ]);
  expect(automocker.getMock(REPO)).toBe(repo);
});
