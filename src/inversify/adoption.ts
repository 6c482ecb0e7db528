// The time for which a container of the application answers as an automocker's.
import type { Container } from 'inversify';
import { patch, remember } from '../model/patch.js';

export class Adoption {
  /** Holds what the container held before. The adapter of each major sets it. */
  former: Container | undefined;
  /** Where the container's getters go while they must not reach the automocker. */
  bypass: Container | undefined;
  /** Set once `dispose` has begun. It may hang, which must not keep the next test waiting. */
  mayBeEnded = false;
  readonly #unpatch: () => void;
  /** For each open snapshot, what the parent's `unbound` was. */
  readonly #snapshots: ReadonlySet<unknown>[] = [];
  /** The snapshots that the user's code has taken, less those that it has restored. */
  #balance = 0;
  #dropSnapshots: (() => void) | undefined;

  constructor(
    readonly container: Container,
    private readonly handBack: () => void,
  ) {
    this.#unpatch = remember(container);
  }

  /**
   * Tracks the snapshots that the user's code takes and restores during the adoption. A test's
   * hooks may take one before the adoption and restore it during it, or the reverse. Such a pair
   * would mix our state with the container's. So `end` makes the unpaired calls, after it has
   * handed the container back.
   */
  followSnapshots(parent: { unbound: ReadonlySet<unknown> }): void {
    const { container } = this;
    const { snapshot, restore } = container;
    patch(container, {
      snapshot: () => {
        snapshot.call(container);
        this.#snapshots.push(parent.unbound);
        this.#balance++;
      },
      restore: () => {
        const unbound = this.#snapshots.pop();
        if (!unbound) return this.putOffRestore();
        this.#balance--;
        restore.call(container);
        parent.unbound = unbound;
      },
    });
    this.#dropSnapshots = () => this.#snapshots.splice(0).forEach(() => restore.call(container));
  }

  /** For a snapshot that was taken before the adoption. */
  putOffRestore(): void {
    this.#balance--;
  }

  /** Takes or restores a snapshot of our own, of which the container is to keep no trace. */
  unnoticed(work: () => void): void {
    const balance = this.#balance;
    work();
    this.#balance = balance;
  }

  /** Runs code that may store what it gets in a shared object, and so must get no mock. */
  asInProduction<T>(work: () => T): T {
    const before = this.bypass;
    this.bypass = this.former;
    try {
      return work();
    } finally {
      this.bypass = before;
    }
  }

  end(): void {
    const { container } = this;
    this.#dropSnapshots?.();
    this.#unpatch();
    this.handBack();
    // The user's code may have kept one of the patched getters, as a spy does.
    this.bypass = container;
    for (let count = this.#balance; count > 0; count--) container.snapshot();
    for (let count = this.#balance; count < 0; count++) container.restore();
  }
}
