/** Tells the type of a runner's spy: `spy` is the mock function for `fn`. */
export interface SpyTypes {
  readonly fn: unknown;
  readonly spy: unknown;
}

type SpyFor<F, S extends SpyTypes> = (S & { readonly fn: F })['spy'];

type AnyFunction = (...args: never) => unknown;

/** The last five overloads, each as a plain function. One without overloads gives itself. */
type Signatures<F> = F extends {
  (...args: infer A1): infer R1;
  (...args: infer A2): infer R2;
  (...args: infer A3): infer R3;
  (...args: infer A4): infer R4;
  (...args: infer A5): infer R5;
}
  ? [
      (...args: A1) => R1,
      (...args: A2) => R2,
      (...args: A3) => R3,
      (...args: A4) => R4,
      (...args: A5) => R5,
    ]
  : never;

/** A runner's spy knows the last overload. This adds the stubbing methods for the others. */
type EarlierOverloads<All, S extends SpyTypes> = All extends [
  infer First,
  infer Next,
  ...infer Rest,
]
  ? ([First, Next] extends [Next, First] ? unknown : Omit<SpyFor<First, S>, 'mock'>) &
      EarlierOverloads<[Next, ...Rest], S>
  : unknown;

type SpyLike<F, S extends SpyTypes> = F extends (...args: infer A) => infer R
  ? SpyFor<(...args: A) => R, S> & EarlierOverloads<Signatures<F>, S>
  : unknown;

/** Tests assign these whole, so their methods are not typed as spies. */
type Data =
  | Date
  | RegExp
  | Error
  | PromiseLike<unknown>
  | readonly unknown[]
  | ReadonlyMap<unknown, unknown>
  | ReadonlySet<unknown>
  | ArrayBufferView;

type MockedMember<T, S extends SpyTypes> = unknown extends T
  ? T
  : T extends Data
    ? T
    : T extends object
      ? MockOf<T, S>
      : T;

/** Under `recursive`, the result of a call is a mock as well. */
type MockedResult<A extends unknown[], R, S extends SpyTypes> =
  unknown extends Awaited<R>
    ? unknown
    : [Awaited<R>] extends [Data]
      ? unknown
      : [Awaited<R>] extends [object]
        ? [R] extends [Promise<infer V>]
          ? (...args: A) => Promise<MockOf<V, S>>
          : (...args: A) => MockOf<R, S>
        : unknown;

/** A `T` whose methods, at any depth, are the runner's spies. */
export type MockOf<T, S extends SpyTypes> = unknown extends T
  ? T
  : [T] extends [(...args: infer A) => infer R]
    ? MockedResult<A, R, S> & MockedMembers<T, S> & T & SpyLike<T, S>
    : MockedMembers<T, S> & T;

type MockedMembers<T, S extends SpyTypes> = { [K in keyof T]: MockedMember<T[K], S> } & {
  // A mock has the optional methods too.
  [K in keyof T as IsOptionalMethod<T, K> extends true ? K : never]-?: object;
};

type IsOptionalMethod<T, K extends keyof T> = unknown extends T[K]
  ? false
  : undefined extends T[K]
    ? Required<T>[K] extends AnyFunction
      ? true
      : false
    : false;

/** A real `T` whose own methods are call-through spies. */
export type SpyOf<T, S extends SpyTypes> = T & { [K in keyof T]: SpyLike<T[K], S> } & SpyLike<T, S>;

/** Some members of `T`, readonly ones included. Nested objects may be partial too. */
export type Stubs<T> = { [K in keyof T]?: PartialValue<T[K]> };

type PartialValue<T> = T extends AnyFunction
  ? Implementation<Signatures<T>>
  : T extends Data
    ? T
    : T extends object
      ? T | Stubs<T>
      : T;

/** A stub may answer for one overload, and for one choice of type arguments. */
type Implementation<All> = All extends (infer F)[] ? F : never;
