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
