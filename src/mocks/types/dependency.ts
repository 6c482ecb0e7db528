/** Through an index signature, TypeScript reads private and protected members too. */
type MemberOf<T, Name extends string> = (T & { [key: string]: unknown })[Name];

/** A list comes from `@multiInject`, and holds one mock. */
type Element<T> = T extends readonly (infer Item)[] ? Item : T;

/** What the member `Name` of the subject `T` is injected with, or `unknown` if it has none. */
export type DependencyOf<T, Name extends string> =
  unknown extends MemberOf<T, Name> ? MemberOf<T, Name> : Element<NonNullable<MemberOf<T, Name>>>;
