import { render, type RenderResult } from '@testing-library/react';
import type { Container } from 'inversify';
import { createElement, type ComponentType, type ReactNode } from 'react';
import { check } from '../core.js';
import { checkHost, type KitHost } from './host.js';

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
): RenderResult {
  checkHost('renderWithMocks', automocker);
  check.checkArgument('renderWithMocks', 'Provider', Provider, A_COMPONENT);
  const { container } = automocker;
  const wrapper = ({ children }: { children: ReactNode }): ReactNode =>
    createElement(Provider, { container, children });
  const result = render(element, { wrapper });
  automocker.onDispose(result.unmount);
  return result;
}
