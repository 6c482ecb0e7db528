// What `useMock` and `stub` gave an identifier. It belongs to the identifier and not to one mock, so
// the mock of a named or tagged parameter gets it too, whether that is made before or after.
import { mockOf, type MockState, type Phase } from '../mocks/mock-state.js';
import { stub } from '../mocks/stub.js';
import type { Identifier } from '../model/identifier.js';
import type { MockMode } from '../model/options.js';
import { covers, NO_SLOT, outranks, type NameAndTags } from '../model/slot.js';
import { entryOf } from '../model/slot-map.js';
import { membersOf, ownValue } from '../model/values.js';
import { mocksOf } from './answer.js';
import type { Overrides } from './overrides.js';

interface SetUp {
  readonly slot: NameAndTags;
  readonly mode?: MockMode;
  readonly members?: object;
  readonly phase?: Phase;
  /** The mocks that were given the members. */
  readonly stubbed: MockState[];
}

interface Placed {
  readonly id: Identifier;
  readonly mock: MockState;
  readonly slot: NameAndTags;
  readonly position: number;
}

/** The key under which `#sources` keeps the mode, beside the members. */
const MODE = Symbol('mode');

export class MockSetUps {
  readonly #setUps = new Map<Identifier, SetUp[]>();
  readonly #mocks: Placed[] = [];
  /** For the mode and each member of a mock, the slot for which it was set. */
  readonly #sources = new Map<MockState, Map<PropertyKey, NameAndTags>>();

  constructor(
    private readonly outer: () => { setUps: MockSetUps; overrides: Overrides } | undefined,
  ) {}

  /** Gives a new mock what has been set up for it so far, by outer automockers too. */
  adopt(placed: Placed): void {
    const { id } = placed;
    this.#mocks.push(placed);
    const outer = this.outer();
    if (outer) {
      const replaced = mockOf(mocksOf(outer.overrides.answering(id, placed.slot))[0]);
      if (replaced) placed.mock.mode = replaced.mode;
      // The outer automocker's set-ups count as having no slot, so that ours always win.
      for (const setUp of outer.setUps.withOuter(id)) this.#apply(setUp, placed, NO_SLOT);
    }
    this.#setUps.get(id)?.forEach((setUp) => this.#apply(setUp, placed));
  }

  setMode(id: Identifier, slot: NameAndTags, mode: MockMode): void {
    this.#add(id, { slot, mode, stubbed: [] });
  }

  /** Passes the members that `mock` has just been given on to the other mocks that the slot covers. */
  shareMembers(id: Identifier, slot: NameAndTags, members: object, mock: MockState): void {
    for (const key of membersOf(members).keys()) this.#sourcesOf(mock).set(key, slot);
    this.#add(id, { slot, members, phase: mock.set.phase, stubbed: [mock] });
  }

  /** Sets members of one mock, which no later set-up of its identifier replaces. */
  stubOne(mock: MockState, members: object): void {
    stub(mock, members);
    for (const key of membersOf(members).keys()) this.#sourcesOf(mock).delete(key);
  }

  /** Forgets the members. The modes outlast a reset. */
  reset(): void {
    for (const [id, setUps] of this.#setUps) {
      const modes = setUps.filter(({ mode }) => mode);
      this.#setUps.set(id, modes);
    }
  }

  /**
   * One `stub` call may put the same stub on several mocks. If any copy was called, `verify` must
   * not report the others as unused. Returns those other copies.
   */
  usedElsewhere(): Set<MockState> {
    const copies = [...this.#setUps.values()]
      .flat()
      .flatMap(({ members = {}, stubbed }) =>
        [...membersOf(members).keys()].map((key) =>
          stubbed.flatMap(({ proxy }) => mockOf(ownValue(proxy, key)) ?? []),
        ),
      );
    const wasCalled = (member: MockState): boolean => member.existingSpy?.wasCalled === true;
    const unused = copies.flatMap((all) => (all.some(wasCalled) ? all : []));
    return new Set(unused.filter((member) => !wasCalled(member)));
  }

  withOuter(id: Identifier): SetUp[] {
    return [...(this.outer()?.setUps.withOuter(id) ?? []), ...(this.#setUps.get(id) ?? [])];
  }

  #add(id: Identifier, setUp: SetUp): void {
    entryOf(this.#setUps, id, () => []).push(setUp);
    for (const placed of this.#mocks) if (placed.id === id) this.#apply(setUp, placed);
  }

  /**
   * A set-up for a slot beats one for the whole identifier. What was set on the mock itself is
   * kept.
   */
  #apply(setUp: SetUp, { mock, slot, position }: Placed, source = setUp.slot): void {
    if (!covers(setUp.slot, slot) || setUp.stubbed.includes(mock)) return;
    const sources = this.#sourcesOf(mock);
    const takes = (key: PropertyKey): boolean => {
      const earlier = sources.get(key);
      if (earlier ? outranks(earlier, source) : mock.isSetUp(key)) return false;
      sources.set(key, source);
      return true;
    };
    if (setUp.mode && takes(MODE)) mock.mode = setUp.mode;
    // The further mocks of a list share only the mode.
    if (!setUp.members || position > 0) return;
    const spies = stub(mock, setUp.members, takes);
    if (setUp.phase?.isExcused) for (const spy of spies) spy.excuseStubs();
    setUp.stubbed.push(mock);
  }

  #sourcesOf(mock: MockState): Map<PropertyKey, NameAndTags> {
    return entryOf(this.#sources, mock, () => new Map());
  }
}
