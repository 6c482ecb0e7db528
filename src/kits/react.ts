import type * as TestingLibrary from '@testing-library/react';
import type { Container } from 'inversify';
import type * as React from 'react';
import type { ComponentType, ReactNode } from 'react';
import { check } from '../core.js';
import { importPeer, requirePeer } from '../model/peer.js';
import { checkHost, type KitHost } from './host.js';

const advice =
  'Run: npm install --save-dev @testing-library/react @testing-library/dom react react-dom';
const TESTING_LIBRARY = { name: '@testing-library/react', advice };
const { render }: typeof TestingLibrary = IS_ES_MODULE
  ? await importPeer(TESTING_LIBRARY)
  : requirePeer(TESTING_LIBRARY);
const REACT = { name: 'react', advice };
const { createElement }: typeof React = IS_ES_MODULE ? await importPeer(REACT) : requirePeer(REACT);

/** A component that makes its `container` prop available to its children. */
export type ContainerProvider = ComponentType<{ container: Container; children: ReactNode }>;

const A_COMPONENT = {
  text: 'a component with a container prop',
  // `memo` and `forwardRef` make objects.
  test: (value: unknown) => typeof value === 'function' || '$$typeof' in Object(value),
};

/**
 * Renders `element` inside `Provider`, with the automocker's container. Unmounts on `dispose`.
 *
 * @example
 * renderWithMocks(automocker, <Checkout />, Provider);
 */
export function renderWithMocks(
  automocker: KitHost,
  element: ReactNode,
  Provider: ContainerProvider,
): TestingLibrary.RenderResult {
  checkHost('renderWithMocks', automocker);
  check.checkArgument('renderWithMocks', 'Provider', Provider, A_COMPONENT);
  const { container } = automocker;
  const wrapper = ({ children }: { children: ReactNode }): ReactNode =>
    createElement(Provider, { container, children });
  const result = render(element, { wrapper });
  automocker.onDispose(result.unmount);
  return result;
}
