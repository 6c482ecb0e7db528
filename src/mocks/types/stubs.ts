import type { Data } from './data.js';
import type { AnyFunction, ArgumentsOf, OldestSignatures } from './signatures.js';
import type { ResultOf, Signature, Signatures, WithPlainPromise } from './signatures.js';

/** Some members of `T`, readonly ones included. Nested objects may be partial too. */
export type Stubs<T> = { [K in keyof T]?: PartialValue<T[K]> | Inherited<K> };

/** Every literal has a `valueOf`, which would not fit a class that declares its own. */
type Inherited<K> = (typeof Object.prototype)[K & ('valueOf' | 'constructor')];

type PartialValue<T> = T extends AnyFunction
  ? Real<T> | Implementation<T> | ([keyof T] extends [never] ? never : Stubs<T>)
  : T extends Data
    ? T
    : T extends object
      ? T | Stubs<T>
      : T;

/** A stub may answer for one overload, and for one choice of type arguments. */
type Implementation<F> =
  | Signature<ArgumentsOf<F>, ResultOf<F>>
  | Signatures<F>[number]
  | WithPlainPromise<Signatures<F>[4]>
  | OneOf<OldestSignatures<F>>;

type OneOf<F, A = ArgumentsOf<F>> = A extends unknown[] ? Signature<A, ResultOf<F>> : never;

/**
 * `F` itself. Beside a generic signature that is unlike its own, TypeScript does not ask it for
 * the types of a stub's parameters, so those come from `Implementation`.
 */
type Real<F> = F & (<Unlike extends never>(...args: Unlike) => unknown);
