import 'reflect-metadata';
import assert from 'node:assert/strict';
import { afterEach, beforeEach, describe, it } from 'node:test';
import { setupAutoMocker } from 'inversify-automocker/sinon';
import sinon from 'sinon';
import defineCases from './cases.js';

const setUp = (options) => setupAutoMocker({ ...options, hooks: { beforeEach, afterEach } });
defineCases({ describe, it, afterEach }, setUp, sinon);

it('fails with hooks: { beforeEach, afterEach }', () => setupAutoMocker({}));

describe('subtests', () => {
  const automocker = setUp();

  it('passes with its automocker still there', async (test) => {
    const repo = automocker.get('Repo');
    await test.test('passes with the same one', () => assert.equal(automocker.get('Repo'), repo));
    assert.equal(automocker.get('Repo'), repo);
  });
});

describe("the test's own context", () => {
  const automocker = setUp({ verify: true });
  let disposals = 0;
  const countDisposal = () => automocker.onDispose(() => disposals++);

  it('passes, as its after hook still has the automocker and calls the stub', (test) => {
    countDisposal().get('Repo').close.returns(true);
    test.after(() => automocker.get('Repo').close());
  });

  it('fails with Repo.close() returned undefined', (test) => {
    countDisposal();
    test.after(() => automocker.get('Repo').close().done);
  });

  it('passes, though it is still to do', (test) => {
    countDisposal().get('Repo').find.returns(1);
    test.todo();
  });

  it('fails with timed out', { timeout: 20 }, (test) => {
    test.after(countDisposal);
    return new Promise((resolve) => setTimeout(resolve, 200));
  });

  it('passes, as those four were disposed', () => assert.equal(disposals, 4));
});

describe('a beforeEach that throws', () => {
  const automocker = setUp();
  beforeEach(() => automocker.get('Config').load().port);

  it('fails with Config.load() returned undefined', () => undefined);
});

describe('concurrent tests', { concurrency: true }, () => {
  let letSecondStart, letFirstEnd;
  const firstHasStarted = new Promise((resolve) => (letSecondStart = resolve));
  const secondHasEnded = new Promise((resolve) => (letFirstEnd = resolve));
  beforeEach(({ name }) => name.startsWith('fails') && firstHasStarted);
  afterEach(() => letFirstEnd());
  setUp();

  it('passes as the first', () => (letSecondStart(), secondHasEnded));
  it('fails with one test at a time', () => undefined);
});
