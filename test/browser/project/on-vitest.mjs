// Vite bundles an installed package before it serves it, which it does not do for our `dist`.
import { Signup } from './signup.mjs';
import { injectFetch } from 'inversify-automocker/http';
import { renderWithMocks } from 'inversify-automocker/react';
import { setupAutoMocker } from 'inversify-automocker/vitest';
import { createContext, createElement, useContext } from 'react';
import { expect, test } from 'vitest';

const automocker = setupAutoMocker(Signup);

test('mails a new user', () => {
  automocker.classUnderTest.register('a@example.com');
  expect(automocker.getMock('Mailer').send).toHaveBeenCalledWith({ to: 'a@example.com' });
});

test('takes an argument by its name', () => {
  expect(automocker.create(Signup, { args: { mailer: 'fake' } }).mailer).toBe('fake');
});

test('verify names the file of a stub', () => {
  automocker.getMock('Mailer').send.mockReturnValue(1);
  expect(() => automocker.verify()).toThrow(/The stub is at .*\/on-vitest\.mjs\./);
});

test('the HTTP kit answers the global fetch', async () => {
  injectFetch(automocker).get('https://rates.invalid/eur', { rate: 2 });
  expect(await (await fetch('https://rates.invalid/eur')).json()).toEqual({ rate: 2 });
});

test('the React kit renders with mocks', () => {
  const Context = createContext();
  const Provider = ({ container, children }) =>
    createElement(Context, { value: container }, children);
  const Greeting = () => useContext(Context).get('User').greeting();
  automocker.getMock('User').greeting.mockReturnValue('Hello');
  const view = renderWithMocks(automocker, createElement(Greeting), Provider);
  expect(view.container.textContent).toBe('Hello');
});
