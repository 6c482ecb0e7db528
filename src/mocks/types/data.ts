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

/** Whether `T` is a thenable with more members than a promise has, such as `knex.schema`. */
export type IsBuilder<T> = [T] extends [PromiseLike<unknown>]
  ? keyof T extends keyof Promise<unknown>
    ? false
    : true
  : false;
