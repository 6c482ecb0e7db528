type OnError = (error: unknown) => void;

/**
 * The promise behind a recursive mock's `then`. A callback runs only because we made a value up,
 * so what it throws is reported to us rather than left to crash the run as an unhandled rejection.
 */
export class QuietPromise<T> extends Promise<T> {
  #report: OnError | undefined;
  #isChained = false;

  static of<T>(value: T, report: OnError): QuietPromise<T> {
    const promise = new QuietPromise<T>((resolve) => resolve(value));
    promise.#report = report;
    return promise;
  }

  /**
   * A runner may call `then` on a spy's result. That must not count as the code handling a
   * rejection.
   */
  static release<T>(result: T): T {
    if (result instanceof QuietPromise) result.#isChained = false;
    return result;
  }

  override then<A = T, B = never>(
    onFulfilled?: ((value: T) => A | PromiseLike<A>) | null,
    onRejected?: ((reason: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    this.#isChained = true;
    const next = super.then(onFulfilled, onRejected) as QuietPromise<A | B>;
    next.#report = this.#report;
    void Promise.prototype.then.call(next, undefined, (error: unknown) => {
      if (!next.#isChained) next.#report?.(error);
    });
    return next;
  }
}
