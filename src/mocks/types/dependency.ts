/** Through an index signature, TypeScript reads private and protected members too. */
type MemberOf<T, Name extends string> = (T & { [key: string]: unknown })[Name];

/** A list comes from `@multiInject`, and holds one mock. */
type ItemOf<T> = T extends readonly (infer Item)[] ? Item : T;

type InjectedType<Member> = unknown extends Member ? Member : ItemOf<NonNullable<Member>>;

/** What the member `Name` of the subject `T` is injected with, or `unknown` if it has none. */
export type DependencyOf<T, Name extends string> = unknown extends Name
  ? Name // The test's own type argument, in `getMockFor<any>(…)`.
  : InjectedType<MemberOf<T, Name>>;
