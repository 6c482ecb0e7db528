import type { Container } from 'inversify';
import * as check from '../model/argument-checks.js';
import { problem } from '../model/error.js';
import type { Identifier } from '../model/identifier.js';
import { show } from '../model/show.js';
import type { Slot } from '../model/slot.js';
import { KIT, type KitSupport } from '../toolkit/kit-support.js';

/** What a kit needs of an automocker, on any runner. */
export interface KitHost {
  readonly container: Container;
  inject(id: Identifier, value: unknown, slot?: Slot): unknown;
  onDispose(callback: () => unknown): unknown;
}

const AN_AUTOMOCKER = {
  text: 'an AutoMocker',
  test: (value: unknown) => KIT in Object(value),
};

/**
 * Checks the first argument of a kit, and that nothing follows its last.
 * @internal
 */
export function checkCall(call: string, automocker: KitHost, extra: readonly unknown[]): void {
  check.checkArgument(call, 'first argument', automocker, AN_AUTOMOCKER);
  const stray = extra.find((value) => value !== undefined);
  if (stray === undefined) return;
  throw problem('INVALID_ARGUMENT', {
    what: `${call}() was given more arguments than it takes, and would ignore ${show(stray)}.`,
    fix: 'Remove that argument.',
  });
}

/** @internal */
export function supportOf(automocker: KitHost): KitSupport {
  return Reflect.get(automocker, KIT) as KitSupport;
}

/**
 * The slot of a kit that takes it either as an option or as its last argument.
 * @internal
 */
export function chooseSlot(call: string, option: unknown, argument: unknown): Slot | undefined {
  if (option !== undefined && argument !== undefined) {
    throw problem('INVALID_ARGUMENT', {
      what: `${call}() was given a slot twice: as an option and as its last argument.`,
      fix: 'Remove one of them.',
    });
  }
  const slot = option ?? argument;
  check.checkSlot(call, slot);
  return slot;
}
