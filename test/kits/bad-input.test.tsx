/** @jest-environment jsdom */
// @vitest-environment jsdom
import { AutoMocker, AutoMockerError } from 'inversify-automocker';
import { injectMemoryFs } from 'inversify-automocker/fs';
import { injectFetch } from 'inversify-automocker/http';
import { renderWithMocks } from 'inversify-automocker/react';
import { injectDataSource } from 'inversify-automocker/typeorm';
import { tableOf } from './sql/columns';

const cycle = {};
cycle.self = cycle;
const VALUES = [
  ...[undefined, null, true, 42, 1n, '', 'text', Symbol('any'), class Plain {}, new Date(0)],
  ...[{}, Object.create(null), { a: undefined }, { a: 4 }, cycle, new Set(['a'])],
  ...[[], [undefined], [42], { a: 'file', 'a/b': 'file' }, { 'a\0': 'file' }],
];

const Thing = tableOf('Thing', []);
const Provider = ({ children }) => children;

/** Each function, with right values for all its arguments after the automocker. */
const CALLS = [
  [injectMemoryFs, ['Id', {}, {}, undefined]],
  [injectFetch, ['Id', undefined]],
  [injectDataSource, ['Id', { entities: [Thing] }, undefined]],
  [renderWithMocks, ['text', Provider, {}]],
];

/** What the action throws or rejects with. */
async function failureOf(action) {
  const automocker = new AutoMocker();
  try {
    await action(automocker);
  } catch (error) {
    return error;
  } finally {
    await automocker.dispose();
  }
}

async function expectOnlyCodedErrors(action) {
  const errors = [];
  for (const value of VALUES) errors.push(await failureOf((each) => action(each, value)));
  expect(errors.filter((error) => error && !(error instanceof AutoMockerError))).toEqual([]);
  expect(errors.some(Boolean)).toBe(true);
}

for (const [kit, rest] of CALLS) {
  for (let position = 0; position <= rest.length; position++) {
    test(`argument ${position + 1} of ${kit.name} works or gets a coded error`, async () => {
      const call = (automocker, value) => kit(...[automocker, ...rest].with(position, value));
      await expectOnlyCodedErrors(call);
    }, 30_000);
  }

  test(`${kit.name} refuses an argument that it would ignore`, async () => {
    expect(await failureOf((automocker) => kit(automocker, ...rest, undefined))).toBeUndefined();
    expect(await failureOf((automocker) => kit(automocker, ...rest, 'more'))).toMatchObject({
      code: 'INVALID_ARGUMENT',
      message: expect.stringContaining("would ignore 'more'"),
    });
  }, 30_000);
}

test.each(['entities', 'repositories', 'type', 'subscribers', 'namingStrategy', 'logger'])(
  'the option %s of injectDataSource works or gets a coded error',
  (name) =>
    expectOnlyCodedErrors((automocker, value) =>
      injectDataSource(automocker, 'Id', { entities: [Thing], [name]: value }),
    ),
  30_000,
);

test.each(['wrapper', 'container', 'baseElement', 'queries'])(
  'the option %s of renderWithMocks works or gets a coded error',
  (name) =>
    expectOnlyCodedErrors((automocker, value) =>
      renderWithMocks(automocker, 'text', Provider, { [name]: value }),
    ),
);

test.each([
  [{ entities: [Thing, undefined] }, 'circular import'],
  [{ entities: new Set([Thing]) }, 'an array of entities'],
  [{ type: 'pglite', migrations: [undefined] }, 'circular import'],
  [{ type: 'pglite', cache: null }, 'the options of a cache'],
])('wrong options %# of injectDataSource are refused', async (options, text) => {
  const open = (automocker) => injectDataSource(automocker, 'Id', { entities: [], ...options });
  expect(await failureOf(open)).toMatchObject({
    code: 'INVALID_OPTION',
    message: expect.stringContaining(text),
  });
});
