import type { IsSame, OldestSignatures, Signatures, WithPlainPromise } from './signatures.js';

/** A function on types: `spy` is a runner's spy for `fn`, a function without overloads. */
export interface SignatureTypes {
  readonly fn: unknown;
  readonly spy: unknown;
}

type SpyFor<F, S extends SignatureTypes> = (S & { readonly fn: F })['spy'];

type MethodFor<F, Last, S extends SignatureTypes, Name> =
  IsSame<F, Last> extends true ? unknown : SpyFor<F, S>[Name & keyof SpyFor<F, S>];

type MethodForEach<F, S extends SignatureTypes, Name> =
  Signatures<F> extends [infer F1, infer F2, infer F3, infer F4, infer Last]
    ? MethodFor<WithPlainPromise<Last>, Last, S, Name> &
        MethodFor<F1, Last, S, Name> &
        MethodFor<F2, Last, S, Name> &
        MethodFor<F3, Last, S, Name> &
        MethodFor<F4, Last, S, Name> &
        MethodFor<OldestSignatures<F>, Last, S, Name>
    : never;

/**
 * A runner's spy knows the last overload of `F`. This gives the named methods of the spy for the
 * others. The names are given, not read from the spy, so nothing is worked out until it is used.
 */
export type OverloadedMethods<F, S extends SignatureTypes, Names extends PropertyKey> = {
  [Name in Names]: MethodForEach<F, S, Name>;
};
