/** Listed, because a branded string or `string & {}` also extends `object`. */
export type Primitive = string | number | bigint | boolean | symbol | null | undefined;

/** Tests assign these whole, so their methods are not typed as spies. */
export type Data =
  | Primitive
  | Date
  | RegExp
  | Error
  | PromiseLike<unknown>
  | readonly unknown[]
  | ReadonlyMap<unknown, unknown>
  | ReadonlySet<unknown>
  | ArrayBufferView;

/** A thenable with more to it than a promise has, such as `knex.schema`. */
export type IsBuilder<T> = keyof T extends keyof Promise<unknown>
  ? false
  : 'then' extends keyof T
    ? [T] extends [PromiseLike<unknown>]
      ? true
      : false
    : false;
