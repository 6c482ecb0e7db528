import type { MockSet } from '../mocks/mock-set.js';
import type { MockState } from '../mocks/mock-state.js';
import type { Value } from '../model/binding.js';
import type { Identifier } from '../model/identifier.js';
import { nameWithSlot, type NameAndTags } from '../model/slot.js';
import { SlotMap } from '../model/slot-map.js';
import type { MockSetUps } from './mock-set-ups.js';

/** A mock that is made when it is first handed out, so that planning a graph leaves no trace. */
class LazyMock implements Value {
  readonly type = 'Value';
  /** Whether the test has asked for it as part of a list, so that its name shows its position. */
  isListed = false;
  #mock: MockState | undefined;

  constructor(
    readonly owner: MocksByIdentifier,
    readonly id: Identifier,
    readonly slot: NameAndTags,
    readonly position: number,
  ) {}

  get value(): object {
    return (this.#mock ??= this.owner.create(this)).proxy;
  }
}

/** One mock per identifier and slot, and further ones by position for `@multiInject`. */
export class MocksByIdentifier {
  readonly #lists = new SlotMap<LazyMock[]>(() => []);

  constructor(
    private readonly mockSet: MockSet,
    private readonly setUps: MockSetUps,
  ) {}

  get(id: Identifier, slot: NameAndTags, position?: number): Value {
    const index = position ?? 0;
    const mock = (this.#lists.get(id, slot)[index] ??= new LazyMock(this, id, slot, index));
    mock.isListed ||= position !== undefined;
    return mock;
  }

  /** The mocks among the values, with our own in the place of an outer automocker's. */
  ownAmong(values: readonly Value[]): Value[] {
    return values
      .filter((value) => value instanceof LazyMock)
      .map((mock) => (mock.owner === this ? mock : this.get(mock.id, mock.slot, mock.position)));
  }

  create({ id, slot, position, isListed }: LazyMock): MockState {
    const path = nameWithSlot(id, slot) + (isListed ? `[${position}]` : '');
    const mock = this.mockSet.create(path, { type: typeof id === 'function' ? id : undefined });
    this.setUps.adopt({ id, mock, slot, position });
    return mock;
  }
}
