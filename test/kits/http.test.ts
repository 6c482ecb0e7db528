import { AutoMocker } from 'inversify-automocker';
import { injectFetch } from 'inversify-automocker/http';
import { expectError, runner } from '../support';

const URL = 'https://rates.invalid/eur';
const original = globalThis.fetch;
let network;
// Stands where the network would be, so that a request that got through would show.
beforeEach(() => void (globalThis.fetch = network = runner.fn()));
afterEach(() => void (globalThis.fetch = original));

test('under an identifier, routes belong to one automocker', async () => {
  const [first, second] = [new AutoMocker(), new AutoMocker()];
  const http = injectFetch(first, 'Fetch').get(URL, { rate: 2 });
  injectFetch(second, 'Fetch');
  expect(await (await first.get('Fetch')(URL)).json()).toEqual({ rate: 2 });
  expect(http.callHistory.calls(URL)).toHaveLength(1);
  await expect(second.get('Fetch')(URL)).rejects.toThrow(URL);
  expect(globalThis.fetch).toBe(network);
  expect(network).not.toHaveBeenCalled();
});

test('without one, the global is replaced until dispose, in any order', async () => {
  const [first, second] = [new AutoMocker(), new AutoMocker()];
  injectFetch(first).get(URL, 'first');
  injectFetch(second).get(URL, 'second');
  await first.dispose();
  expect(await (await fetch(URL)).text()).toBe('second');
  await second.dispose();
  expect(globalThis.fetch).toBe(network);
});

test('a request is never passed on', async () => {
  const automocker = new AutoMocker();
  injectFetch(automocker, 'Fetch').spy();
  await expect(automocker.get('Fetch')(URL)).rejects.toThrow('never calls');
  expect(network).not.toHaveBeenCalled();
});

test('an undefined identifier does not pass for none', () => {
  expectError(() => injectFetch(new AutoMocker(), undefined), 'INVALID_IDENTIFIER');
  expect(globalThis.fetch).toBe(network);
});
