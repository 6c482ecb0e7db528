import { AutoMocker } from 'inversify-automocker';
import { injectFetch } from 'inversify-automocker/http';
import { expectError, isMock, runner } from '../support';

const URL = 'https://rates.invalid/eur';

// Mocha would apply hooks at the top of a file to every other file.
describe('injectFetch', () => {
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

  describe.each([[[]], [['Fetch']]])(
    'with the arguments %j, dispose restores the global',
    (rest) => {
      test.each(['hardReset', 'mockGlobal', 'unmockGlobal', 'spyGlobal'])(
        'after %s',
        async (name) => {
          const automocker = new AutoMocker();
          const http = injectFetch(automocker, ...rest);
          http[name]();
          await automocker.dispose();
          expect(globalThis.fetch).toBe(network);
          http[name]();
          expect(globalThis.fetch).toBe(network);
        },
      );
    },
  );

  test('dispose also undoes the mockGlobal of a derived instance', async () => {
    const automocker = new AutoMocker();
    injectFetch(automocker, 'Fetch').get(URL, 'copy').createInstance().mockGlobal();
    expect(await (await fetch(URL)).text()).toBe('copy');
    await automocker.dispose();
    expect(globalThis.fetch).toBe(network);
  });

  test('after hardReset no request gets out, and mockGlobal brings routes back', async () => {
    const automocker = new AutoMocker();
    const http = injectFetch(automocker).hardReset().get(URL, 'again');
    await expect(fetch(URL)).rejects.toThrow('call mockGlobal()');
    http.mockGlobal();
    expect(await (await fetch(URL)).text()).toBe('again');
    globalThis.fetch = runner.fn();
    await automocker.dispose();
    expect(globalThis.fetch).toBe(network);
  });

  test('an identifier can have a slot', async () => {
    const automocker = new AutoMocker();
    injectFetch(automocker, 'Fetch', { name: 'rates' }).get(URL, 'rates');
    expect(await (await automocker.get('Fetch', { name: 'rates' })(URL)).text()).toBe('rates');
    expect(isMock(automocker.get('Fetch'))).toBe(true);
    expectError(() => injectFetch(automocker, 'Other', 'rates'), 'INVALID_ARGUMENT', '{ name }');
  });

  test('a relative redirect, a derived instance and the history work together', async () => {
    const http = injectFetch(new AutoMocker(), 'Fetch').createInstance();
    http.config.allowRelativeUrls = true;
    http.get('/old', { status: 301, headers: { location: 'new' } }).get('/new', { name: 'é' });
    const response = await http.fetchHandler('/old');
    // A page resolves it against its own address.
    const url = `${globalThis.location?.origin ?? ''}/new`;
    expect([response.url, response.headers.get('content-length')]).toEqual([url, '13']);
    let body;
    void response.json().then((json) => (body = json));
    await http.callHistory.flush(true);
    expect([body, http.callHistory.done()]).toEqual([{ name: 'é' }, true]);
  });
});
