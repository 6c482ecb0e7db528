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
