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

/** A thenable with more to it than a promise has. On a function it is no data: `knex.schema`. */
export type IsBuilder<T> = [T] extends [PromiseLike<unknown>]
  ? keyof T extends keyof Promise<unknown>
    ? false
    : true
  : false;
