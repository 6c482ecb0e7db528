import type { WithOtherBranches } from './branches.js';

export type AnyFunction = (...args: never) => unknown;

/** A function without overloads, type parameters or members. */
export type Signature<A extends unknown[], R> = (...args: A) => R;

export type IsSame<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

// Each pattern here has `| object`, so that it always matches. Otherwise TypeScript goes on to
// check a generic function against what it inferred, which is slow and can fail.

/** The parameters of the last overload. */
export type ArgumentsOf<F> = F extends ((...args: infer A) => unknown) | object ? A : never;

/** The result of the last overload. */
export type InferredResult<F> = F extends ((...args: never) => infer R) | object ? R : never;

/** What a stub of the last overload may return. */
export type ResultOf<F> = WithOtherBranches<F, InferredResult<F>>;

/**
 * Where a pattern has more overloads than a function, TypeScript matches the spare ones with the
 * function's first. Before 5.3 it infers nothing for them, which leaves signatures that take any stub.
 */
type RepeatsFirstOverload = (() => true) extends { (): infer Spare; (): unknown } ? Spare : never;

/** The signature `S`, or `Next` if nothing was inferred for `S`. */
type InferredOr<S, Next> = IsSame<S, Signature<unknown[], unknown>> extends true ? Next : S;

type WithFirstRepeated<List> = List extends [...infer Earlier, infer S, infer Next]
  ? [...WithFirstRepeated<[...Earlier, InferredOr<S, Next>]>, Next]
  : List;

/** The last five overloads, first to last. If there are fewer, the first is repeated. */
export type Signatures<F> = RepeatsFirstOverload extends true
  ? LastFive<F>
  : WithFirstRepeated<LastFive<F>>;

type LastFive<F> = F extends
  | {
      (...args: infer A1): infer R1;
      (...args: infer A2): infer R2;
      (...args: infer A3): infer R3;
      (...args: infer A4): infer R4;
      (...args: infer A5): infer R5;
    }
  | object
  ? [Signature<A1, R1>, Signature<A2, R2>, Signature<A3, R3>, Signature<A4, R4>, Signature<A5, R5>]
  : never;

/** Taken from a method, whose parameters infer as a union where a function's would intersect. */
type AsMethod<A extends unknown[], R> = { method(...args: A): R }['method'];

// An interface keeps every signature that it inherits, repeats included.
interface Overloads4<A extends unknown[], R>
  extends AsMethod<A, R>, AsMethod<A, R>, AsMethod<A, R>, AsMethod<A, R> {}
interface Overloads16<A extends unknown[], R>
  extends Overloads4<A, R>, Overloads4<A, R>, Overloads4<A, R>, Overloads4<A, R> {}
interface Overloads64<A extends unknown[], R>
  extends Overloads16<A, R>, Overloads16<A, R>, Overloads16<A, R>, Overloads16<A, R> {}

type Ignored = AsMethod<never, unknown>;
interface OverloadsBeforeFive<A extends unknown[], R>
  extends Overloads64<A, R>, Ignored, Ignored, Ignored, Ignored, Ignored {}

/** The overloads before the last five, as one: any of their parameters, any of their results. */
export type OldestSignatures<F> = RepeatsFirstOverload extends true
  ? BeforeLastFive<F>
  : InferredOr<BeforeLastFive<F>, Signatures<F>[0]>;

type BeforeLastFive<F> = F extends OverloadsBeforeFive<infer A, infer R> | object
  ? Signature<A, R>
  : never;

/** A stub may answer with a plain promise for a special one, such as a `PrismaPromise`. */
export type WithPlainPromise<F> = F extends (...args: infer A) => Promise<infer V>
  ? Signature<A, Promise<V>>
  : F;

/** The parameters of each overload. */
export type EveryArguments<F> = ArgumentsOf<Signatures<F>[number] | OldestSignatures<F>>;

/** The result of each overload. */
export type EveryResult<F> =
  ResultOf<F> | InferredResult<Signatures<F>[number] | OldestSignatures<F>>;
