import { render } from '@testing-library/react';
import type { queries, Queries, RenderOptions, RenderResult } from '@testing-library/react';
import type { Container } from 'inversify';
import { createElement, type ComponentType, type ReactNode } from 'react';
import * as check from '../model/argument-checks.js';
import { isObject, isPlainObject } from '../model/values.js';
import { checkCall, supportOf, type KitHost } from './host.js';

/** A component that makes its `container` prop available to its children. */
export type ContainerProvider = ComponentType<{ container: Container; children: ReactNode }>;

const CALL = 'renderWithMocks';
const STRICT_MODE = Symbol.for('react.strict_mode');

function isComponent(value: unknown): boolean {
  // React's own, such as `StrictMode`, are symbols. `memo` and `forwardRef` make objects.
  if (typeof value === 'symbol') return String(value.description).startsWith('react.');
  if (typeof value !== 'function') return '$$typeof' in Object(value);
  const isClass = /^class\b/.test(Function.prototype.toString.call(value));
  return !isClass || 'isReactComponent' in value.prototype;
}

const A_NODE = {
  text: 'an element, such as <Checkout />',
  test: (value: unknown) =>
    isObject(value)
      ? ['$$typeof', 'then', Symbol.iterator].some((key) => key in value)
      : typeof value !== 'symbol',
};
const A_PROVIDER = { text: 'a component with a container prop', test: isComponent };
const RENDER_OPTIONS = { text: "Testing Library's render options", test: isPlainObject };
const A_DOM_NODE = {
  text: 'an element of the DOM',
  test: (value: unknown) => !value || 'nodeType' in Object(value),
};

/** The options whose wrong value would fail deep inside Testing Library. */
const CHECKED_OPTIONS: Record<string, check.Expectation> = {
  wrapper: { text: 'a component that renders its children', test: isComponent },
  container: A_DOM_NODE,
  baseElement: A_DOM_NODE,
  queries: {
    text: 'an object of functions',
    test: (value) => isObject(value) && Object.values(value).every(check.A_FUNCTION.test),
  },
};

/**
 * Renders `element` inside `Provider`, with the automocker's container. Unmounts on `dispose`,
 * before any service is destroyed.
 *
 * @param options Those of Testing Library's `render`. A `wrapper` is rendered inside `Provider`,
 * except for `StrictMode`, which goes around it.
 * @throws `INVALID_ARGUMENT` if an argument or an option is wrong.
 * @throws `DISPOSED` after `dispose`.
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
  ...extra: []
): RenderResult<Q, Root, Base> {
  checkCall(CALL, automocker, extra);
  check.checkArgument(CALL, 'element', element, A_NODE);
  check.checkArgument(CALL, 'Provider', Provider, A_PROVIDER);
  check.checkArgument(CALL, 'options argument', options, RENDER_OPTIONS);
  for (const [name, expected] of Object.entries(CHECKED_OPTIONS)) {
    const value: unknown = Reflect.get(options, name);
    if (value !== undefined) check.checkArgument(CALL, name, value, expected);
  }
  const { wrapper: Inner } = options;
  const { container } = automocker;
  const provide = (children: ReactNode): ReactNode =>
    createElement(Provider, { container, children });
  let result: RenderResult<Q, Root, Base>;
  if ((Inner as unknown) === STRICT_MODE) {
    // React runs the first effects twice only if StrictMode is at the root, above the provider.
    const view = render(provide(element), options);
    result = { ...view, rerender: (next: ReactNode) => view.rerender(provide(next)) };
  } else {
    const wrapper = ({ children }: { children: ReactNode }): ReactNode =>
      provide(Inner ? createElement(Inner, { children }) : children);
    result = render(element, { ...options, wrapper });
  }
  supportOf(automocker).beforeDispose(result.unmount);
  return result;
}
