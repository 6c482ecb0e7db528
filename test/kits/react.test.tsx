/** @jest-environment jsdom */
// @vitest-environment jsdom
import { fireEvent } from '@testing-library/react';
import { AutoMocker } from 'inversify-automocker';
import { renderWithMocks } from 'inversify-automocker/react';
import { Provider, useInjection } from 'inversify-react';
import { createContext, useContext } from 'react';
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
