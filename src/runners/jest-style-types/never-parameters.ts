// At the constraint of `T`, the parameter of `<T>(key: keyof T) => R` is `never`. `ReturnType` gives
// up on such a function, and then a runner's spy would take any result.
import type { Signature } from '../../mocks/types/signatures.js';

export type HasNever<A extends unknown[]> = unknown extends ReturnType<Taking<A>> ? true : false;

/** The condition keeps `ReturnType` from answering before `A` is known. */
type Taking<A extends unknown[]> = A extends unknown ? Signature<A, void> : never;

export type NeverAsUnknown<A extends unknown[]> = {
  [K in keyof A]: [A[K]] extends [never] ? unknown : A[K];
};

/** Keeps `never` for an implementation, which may then declare that parameter as it likes. */
export interface Implementable<A extends unknown[], R> {
  mockImplementation(implementation: Signature<A, R>): this;
  mockImplementationOnce(implementation: Signature<A, R>): this;
}
