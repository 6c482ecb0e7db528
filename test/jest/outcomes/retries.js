// Each test here is tried twice. Named as in cases.js.
import { setupAutoMocker } from 'inversify-automocker';

const RETRY = 'vi' in globalThis ? [{ retry: 1 }] : (jest.retryTimes(1), []);
const automocker = setupAutoMocker({ verify: true });
let tries = 0;

test('passes on its second try, with a fresh automocker', ...RETRY, () => {
  const { find } = automocker.get('Repo');
  if (++tries === 1) find.mockReturnValue('unused');
  else expect(find()).toBeUndefined();
});

test('passes, as the failed verification caused that try', () => expect(tries).toBe(2));
