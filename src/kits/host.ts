import type { Container } from 'inversify';
import { check } from '../core.js';
import type { Identifier } from '../model/identifier.js';

/** What a kit needs of an automocker, on either runner. */
export interface KitHost {
  readonly container: Container;
  inject(id: Identifier, value: unknown): unknown;
  onDispose(callback: () => unknown): unknown;
}

/** @internal */
export function checkHost(call: string, automocker: KitHost): void {
  const test = (value: unknown): boolean =>
    typeof (value as Partial<KitHost> | undefined)?.onDispose === 'function';
  check.checkArgument(call, 'first argument', automocker, { text: 'an AutoMocker', test });
}
