/** @jest-environment jsdom */
// @vitest-environment jsdom
import { fireEvent } from '@testing-library/react';
import { injectable, preDestroy } from 'inversify';
import { AutoMocker } from 'inversify-automocker';
import { renderWithMocks } from 'inversify-automocker/react';
import { Provider, useInjection } from 'inversify-react';
import { createContext, StrictMode, useContext, useEffect } from 'react';
import { expectError, MAJOR, testIf } from '../support';
import { MAILER } from '../support/shop';

const Context = createContext(undefined);
const OwnProvider = ({ container, children }) => <Context value={container}>{children}</Context>;
const useOwn = (id) => useContext(Context).get(id);

function Send({ useService, to }) {
  const mailer = useService(MAILER);
  return <button onClick={() => mailer.send(to)}>Send</button>;
}

async function expectClicksToReachTheMock(AnyProvider, useService) {
  const automocker = new AutoMocker();
  const view = renderWithMocks(automocker, <Send useService={useService} to="a" />, AnyProvider);
  fireEvent.click(view.getByText('Send'));
  view.rerender(<Send useService={useService} to="b" />);
  fireEvent.click(view.getByText('Send'));
  expect(automocker.getMock(MAILER).send.mock.calls).toEqual([['a'], ['b']]);
  await automocker.dispose();
  expect(view.queryByText('Send')).toBeNull();
}

test('a plain context provider', () => expectClicksToReachTheMock(OwnProvider, useOwn));

testIf(MAJOR === 6, 'inversify-react', () => expectClicksToReachTheMock(Provider, useInjection));

test('a missing provider is refused', () => {
  expectError(() => renderWithMocks(new AutoMocker(), <p />), 'INVALID_ARGUMENT', 'container prop');
});

test('components unmount before their services are destroyed', async () => {
  const events = [];
  @injectable()
  class Feed {
    @preDestroy() close() {
      events.push('destroyed');
    }
  }
  function Ticker() {
    useOwn(Feed);
    useEffect(() => () => void events.push('unmounted'), []);
    return null;
  }
  const automocker = new AutoMocker();
  renderWithMocks(automocker, <Ticker />, OwnProvider);
  await automocker.dispose();
  expect(events).toEqual(['unmounted', 'destroyed']);
});

test('render options are passed on, and a wrapper can use the services', async () => {
  const automocker = new AutoMocker().inject('Theme', 'dark');
  const container = document.createElement('section');
  const wrapper = ({ children }) => <div className={useOwn('Theme')}>{children}</div>;
  const queries = { getText: (element) => element.textContent };
  const view = renderWithMocks(automocker, 'a', OwnProvider, { container, wrapper, queries });
  view.rerender('b');
  expect([container.innerHTML, view.getText()]).toEqual(['<div class="dark">b</div>', 'b']);
  const strict = renderWithMocks(automocker, 'c', OwnProvider, { wrapper: StrictMode });
  expect(strict.container.textContent).toBe('c');
  const bad = () => renderWithMocks(automocker, 'a', OwnProvider, { wrapper: 'div' });
  expectError(bad, 'INVALID_ARGUMENT', 'wrapper');
  await automocker.dispose();
});

test.each([
  ['a wrapper', { wrapper: StrictMode }],
  ['an option', { reactStrictMode: true }],
])('StrictMode as %s runs effects twice, as in the application', async (_name, options) => {
  function Feed({ topic }) {
    const log = useOwn('Log');
    useEffect(() => {
      log.push(`open ${topic}`);
      return () => void log.push(`close ${topic}`);
    }, [log, topic]);
    return null;
  }
  const log = [];
  const automocker = new AutoMocker().inject('Log', log);
  const view = renderWithMocks(automocker, <Feed topic="a" />, OwnProvider, options);
  expect(log.splice(0)).toEqual(['open a', 'close a', 'open a']);
  view.rerender(<Feed topic="b" />);
  await automocker.dispose();
  expect(log).toEqual(['close a', 'open b', 'close b']);
});
