// What the report of a failed test says. These run a runner on reports/cases.js and read it.
import { join } from 'node:path';
import { testIf } from '../support';
import { resultsOn } from '../support/results.js';

const NOTE = '[inversify-automocker]';

describe.each(['Jest', 'Vitest'])('on %s', (runner) => {
  let results;
  beforeAll(() => {
    results = resultsOn(runner, join(__dirname, 'reports'));
  }, 120_000);

  const failuresOf = (name) => results.find(({ title }) => title === name).failureMessages;
  function onlyFailureOf(name) {
    expect(failuresOf(name)).toHaveLength(1);
    return failuresOf(name)[0];
  }

  test('a failed test gains the unstubbed calls and the way out, and no second failure', () => {
    const report = onlyFailureOf('type error');
    expect(report).toContain(
      '  Repo.find(7) returned undefined\n  Log.info(19) returned undefined',
    );
    expect(report).toMatch(/reading 'price'.*mockReturnValue.*'recursive'.*\n +at .*cases\.js/s);
  });

  test("each call is shown with the answer of its own mock's mode", () => {
    expect(onlyFailureOf('assertion')).toContain('Db.count() returned a mock');
    expect(onlyFailureOf('assertion')).not.toContain("'recursive'");
  });

  test('an override that the code was told is unbound leads to the option', () => {
    expect(onlyFailureOf('asked whether bound')).toContain('overridesAreBound');
  });

  test('an optional dependency that got a mock is named, with omit', () => {
    expect(onlyFailureOf('mocked optional')).toMatch(/got mocks: Signature.*omit/);
  });

  test('a member that was read but never set is named, and none that the runner read', () => {
    expect(onlyFailureOf('unset flag')).toMatch(/never set or called.*\n\n {2}Config\.dryRun\n\n/);
  });

  test('a value that was set after its only read is named', () => {
    expect(onlyFailureOf('late value')).toMatch(
      /Config\.limit was set after it was read.*cases\.js/,
    );
  });

  test('a stub that was reset is not said to be missing', () => {
    expect(onlyFailureOf('reset stub')).toMatch(/stub was reset.*\n\n {2}Repo\.find\(7\)/);
    expect(onlyFailureOf('reset stub')).not.toContain('had no stub');
  });

  test('only the latest calls are listed', () => {
    expect(
      onlyFailureOf('many calls')
        .match(/find\d/g)
        .join(),
    ).toMatch(/^find1,.*find8$/);
  });

  test('there is no note where there is nothing to add', () => {
    for (const name of ['no calls', 'thrown string', 'uncaught'])
      expect(onlyFailureOf(name)).not.toContain(NOTE);
    expect(onlyFailureOf('while building').split(NOTE)).toHaveLength(2);
  });

  test("an error that tests share keeps its message, and shows no other test's calls", () => {
    expect(failuresOf('shared error, unchanged')).toEqual([]);
    expect(onlyFailureOf('shared error, first')).not.toContain('Repo.second');
    expect(onlyFailureOf('shared error, second')).not.toContain('Repo.first');
  });

  test('a strict failure starts at the line that made the call', () => {
    expect(/ at .*/.exec(onlyFailureOf('uncaught'))[0]).toContain('cases.js');
    expect(onlyFailureOf('uncaught')).toContain('Repo.find(7) was called');
  });

  test('a strict failure that was caught is named in the report of a later one', () => {
    expect(onlyFailureOf('swallowed')).toMatch(/later.*Repo\.find\(7\) was called/s);
  });

  test('strict failures in a loop are counted', () => {
    expect(onlyFailureOf('swallowed in a loop')).toContain('Repo.find was called in 497 other');
    expect(onlyFailureOf('swallowed in a loop')).not.toContain('Repo.find(3)');
  });

  test('a timeout says what dispose waits for, if it waits', () => {
    for (const name of ['in the test', 'in the hook'])
      expect(onlyFailureOf(name)).toMatch(
        /waiting for .*Server\.stop\(\).*Http\.close\(\[Function/s,
      );
    expect(onlyFailureOf('not in a timeout that comes after it')).not.toContain(NOTE);
  });

  testIf(runner === 'Vitest', 'a mock that a hook returned is named as such', () => {
    expect(onlyFailureOf('teardown')).toMatch(/A hook returned the mock Repo.*braces/s);
  });

  test('a thrown mock is an ordinary failure', () => {
    const thrown = results.filter(({ title }) => / mock\b/.test(title));
    expect(thrown).toHaveLength(15);
    for (const { title } of thrown) expect(onlyFailureOf(title)).toContain('Failure');
    expect(failuresOf('last')).toEqual([]);
  });
});
