import { render } from '@testing-library/react';
import type { queries, Queries, RenderOptions, RenderResult } from '@testing-library/react';
import type { Container } from 'inversify';
import { createElement, type ComponentType, type ReactNode } from 'react';
import * as check from '../model/argument-checks.js';
import { isPlainObject } from '../model/values.js';
import { checkHost, supportOf, type KitHost } from './host.js';

/** A component that makes its `container` prop available to its children. */
export type ContainerProvider = ComponentType<{ container: Container; children: ReactNode }>;

const CALL = 'renderWithMocks';

// `memo` and `forwardRef` make objects, and `StrictMode` is a symbol.
const isComponent = (value: unknown): boolean =>
  ['function', 'symbol'].includes(typeof value) || '$$typeof' in Object(value);

const A_PROVIDER = { text: 'a component with a container prop', test: isComponent };
const A_WRAPPER = { text: 'a component that renders its children', test: isComponent };
const RENDER_OPTIONS = { text: "Testing Library's render options", test: isPlainObject };

/**
 * Renders `element` inside `Provider`, with the automocker's container. Unmounts on `dispose`,
 * before any service is destroyed.
 *
 * @param options Those of Testing Library's `render`. A `wrapper` is rendered inside `Provider`.
 * @example
 * renderWithMocks(automocker, <Checkout />, Provider, { wrapper: MemoryRouter });
 */
export function renderWithMocks<
  Q extends Queries = typeof queries,
  Root extends Element | DocumentFragment | Document = HTMLElement,
  Base extends Element | DocumentFragment | Document = Root,
>(
  automocker: KitHost,
  element: ReactNode,
  Provider: ContainerProvider,
  options: RenderOptions<Q, Root, Base> = {},
): RenderResult<Q, Root, Base> {
  checkHost(CALL, automocker);
  check.checkArgument(CALL, 'Provider', Provider, A_PROVIDER);
  check.checkArgument(CALL, 'options argument', options, RENDER_OPTIONS);
  const { wrapper: Inner } = options;
  if (Inner !== undefined) check.checkArgument(CALL, 'wrapper', Inner, A_WRAPPER);
  const { container } = automocker;
  const wrapper = ({ children }: { children: ReactNode }): ReactNode =>
    createElement(Provider, {
      container,
      children: Inner ? createElement(Inner, { children }) : children,
    });
  const result = render(element, { ...options, wrapper });
  supportOf(automocker).beforeDispose(result.unmount);
  return result;
}
