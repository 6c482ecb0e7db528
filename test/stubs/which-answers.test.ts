// Which stub answers a call, on Jest and Vitest.
import { AutoMocker } from 'inversify-automocker';
import { any, captor } from 'jest-mock-extended';
import { expectError, runner } from '../support';

let automocker, repo, find;
beforeEach(() => {
  automocker = new AutoMocker();
  repo = automocker.get('Repo');
  ({ find } = repo);
});
const answersTo = (...args) => args.map((each) => find(each));

describe('the latest stub that matches', () => {
  test('is a calledWith after mockReturnValue', () => {
    find.mockReturnValue(1);
    find.calledWith('tea').mockReturnValue(3);
    expect(answersTo('tea', 'pot')).toEqual([3, 1]);
  });

  test('is a calledWith after stub', () => {
    automocker
      .stub('Repo', { find: () => 1 })
      .find.calledWith('tea')
      .mockReturnValue(3);
    expect(answersTo('tea', 'pot')).toEqual([3, 1]);
  });

  test('is a mockReturnValue or a stub after calledWith', () => {
    const tea = find.calledWith('tea').mockReturnValue(3);
    find.mockReturnValue(1);
    expect(find('tea')).toBe(1);
    tea.mockReturnValue(4);
    expect(find('tea')).toBe(4);
    automocker.stub('Repo', { find: () => 2 });
    expect(find('tea')).toBe(2);
  });

  test('goes by when the result was given, among several calledWith', () => {
    const [first, second, third] = ['tea', any(), 'tea'].map((each) => find.calledWith(each));
    third.mockReturnValue(3);
    second.mockReturnValue(2);
    expect(find('tea')).toBe(2);
    first.mockReturnValue(1);
    expect(find('tea')).toBe(1);
  });

  test('is no Once that is used up', () => {
    find.calledWith('tea').mockReturnValue(1);
    find.calledWith('tea').mockReturnValueOnce(2);
    find.mockReturnValueOnce(3);
    expect(answersTo('tea', 'tea', 'tea', 'pot')).toEqual([3, 2, 1, undefined]);
  });

  test('leaves an earlier Once for the other calls', () => {
    find.mockReturnValueOnce(1);
    find.calledWith('tea').mockReturnValue(3);
    expect(answersTo('tea', 'pot', 'pot')).toEqual([3, 1, undefined]);
  });
});

test("a chain of stubs keeps the runner's order", () => {
  find.mockReturnValueOnce(1).mockReturnValueOnce(2).mockReturnValue(0);
  find.calledWith('tea').mockReturnValue(5).mockReturnValueOnce(3).mockReturnValueOnce(4);
  expect(answersTo('tea', 'tea', 'tea', 1, 1, 1)).toEqual([3, 4, 5, 1, 2, 0]);
});

describe('arguments are equal as for toHaveBeenCalledWith', () => {
  const cyclic = (id) => {
    const node = { id };
    return Object.assign(node, { node });
  };
  const bare = (id) => Object.assign(Object.create(null), { id });
  const dated = (sku) => ({ sku, at: new Date() });

  test.each([
    ['literals', { a: [1] }, { a: [1] }, { a: [2] }],
    ['nested matchers', { sku: 'tea', at: expect.any(Date) }, dated('tea'), dated('pot')],
    ["jest-mock-extended's nested matchers", { id: 1, at: any() }, { id: 1, at: 2 }, { at: 2 }],
    ['maps', new Map([[1, 2]]), new Map([[1, 2]]), new Map([[1, 3]])],
    ['sets', new Set([1]), new Set([1]), new Set([2])],
    ['dates', new Date(1), new Date(1), new Date(2)],
    ['cycles', cyclic(1), cyclic(1), cyclic(2)],
    ['objects with no prototype', bare(1), bare(1), bare(2)],
    ['NaN', NaN, NaN, 0],
  ])('%s', (_title, expected, equal, different) => {
    find.calledWith(expected).mockReturnValue('found');
    expect(answersTo(equal, different)).toEqual(['found', undefined]);
  });

  test('objects from another realm', async () => {
    find.calledWith({ ids: [1] }).mockReturnValue('found');
    expect(find(await Response.json({ ids: [1] }).json())).toBe('found');
  });

  test('every argument that is listed, and no others', () => {
    find.calledWith(1, 2).mockReturnValue('found');
    expect([find(1, 2, 3), find(1, 3), find(1)]).toEqual(['found', undefined, undefined]);
  });

  test('with custom testers, and without counting as an assertion', () => {
    expect.assertions(1);
    expect.addEqualityTesters([(a, b) => (a?.cents ? a.cents === b?.cents : undefined)]);
    find.calledWith({ cents: 5, note: 'a' }).mockReturnValue('found');
    expect(find({ cents: 5, note: 'b' })).toBe('found');
  });
});

describe('among stubs for equal objects', () => {
  const [a, b] = [{ id: 1 }, { id: 1 }];

  test('one for the very same object wins, and otherwise the latest', () => {
    find.calledWith(a).mockReturnValue('a');
    find.calledWith(b).mockReturnValue('b');
    expect(answersTo(a, b, { id: 1 })).toEqual(['a', 'b', 'b']);
  });

  test('it has to match in the other arguments, and be no worse in them', () => {
    find.calledWith(a, 1).mockReturnValue('wrong number');
    find.calledWith(a, b).mockReturnValue('first is the same');
    find.calledWith(b, a).mockReturnValue('second is the same');
    find.calledWith(b, 2).mockReturnValue('right number');
    expect([find(a, 2), find(a, a)]).toEqual(['right number', 'second is the same']);
  });

  test('a later matcher, or a later stub for fewer arguments, still wins', () => {
    find.calledWith(a, b).mockReturnValue('same');
    find.calledWith(expect.anything()).mockReturnValue('anything');
    expect(find(a, b)).toBe('anything');
  });
});

describe('the result of calledWith', () => {
  test('gets this, and records the calls that it answers', () => {
    const branch = repo.where.calledWith('id').mockReturnThis();
    expect([repo.where('id') === repo, repo.where('name')]).toEqual([true, undefined]);
    expect(branch.mock.calls).toEqual([['id']]);
  });

  test('passes the call on while it has no stub', () => {
    const seen = captor();
    find.calledWith(seen);
    expect(find('tea')).toBeUndefined();
    find.mockReturnValue(1).calledWith(seen);
    expect(find('pot')).toBe(1);
    expect(seen.values).toEqual(['tea', 'pot']);
  });

  test('can be reset by itself, and stubbed again', () => {
    find.mockReturnValue(1);
    const branch = find.calledWith('tea').mockReturnValueOnce(2);
    branch.mockReset();
    expect(find('tea')).toBe(1);
    automocker.verify();
    branch.mockReturnValue(3);
    expect(find('tea')).toBe(3);
  });
});

test('a captor takes only the calls that it answers', () => {
  const seen = captor();
  find.calledWith(seen).mockReturnValue(1);
  find.calledWith('tea').mockReturnValue(2);
  answersTo('tea', 'pot');
  expect(seen.values).toEqual(['pot']);
});

test('an implementation that is left out does nothing', () => {
  const strict = new AutoMocker({ mocks: 'strict' }).get('Repo');
  strict.find.mockImplementation();
  strict.save.mockImplementationOnce();
  expect([strict.find(), strict.save()]).toEqual([undefined, undefined]);
});

test('withImplementation comes before every stub, for a while', () => {
  find.calledWith('tea').mockReturnValue(1);
  const answers = [];
  find.withImplementation(
    () => 2,
    () => void answers.push(find('tea')),
  );
  expect([...answers, find('tea')]).toEqual([2, 1]);
});

describe('verify', () => {
  const expectFindings = (...texts) =>
    expectError(() => automocker.verify(), 'VERIFY_FAILED', ...texts);

  test('reports a Once that is left over', () => {
    find.mockReturnValueOnce(1).mockReturnValueOnce(2);
    repo.save.calledWith('tea').mockReturnValueOnce(1).mockReturnValueOnce(2);
    repo.load.mockResolvedValueOnce(1);
    find();
    repo.save('tea');
    expectFindings(
      '3 problems',
      'Repo.find was stubbed for one more call',
      "Repo.save('tea') was stubbed for one more call",
      'Repo.load was stubbed, but never called',
    );
  });

  test('reports a calledWith that has no stub and matched no call', () => {
    find.calledWith('tea');
    find('pot');
    expectFindings("Repo.find('tea') was stubbed, but never called");
  });

  test('passes a default that other stubs made needless', () => {
    find.mockReturnValue(0);
    find.calledWith('tea').mockReturnValueOnce(1).mockReturnValue(2);
    find('tea');
    expect(() => automocker.verify()).not.toThrow();
  });

  test("passes after the runner's reset", () => {
    find.mockReturnValue(1).mockReturnValueOnce(2).calledWith('tea').mockReturnValue(3);
    runner.resetAllMocks();
    expect(() => automocker.verify()).not.toThrow();
    expect(['find' in repo, find('tea')]).toEqual([false, undefined]);
  });
});
