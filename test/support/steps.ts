// Steps that a mock function of ours and the runner's own both take, for their traces to be compared.
import fc from 'fast-check';

export const values = fc.constantFrom(0, 1, 2, undefined);

/** A step, as its name and a value. `kinds` maps each name to what it does. */
export const stepOf = (kinds) => fc.tuple(fc.constantFrom(...Object.keys(kinds)), values);

export class Talker {
  #word = 'real';
  say(first, second) {
    if (first === 2) throw new RangeError('real failure');
    return [this.label ?? this.#word, first, second];
  }
}

/** The ways to call `owner.say`. */
export const CALLS = {
  call: ({ owner }, value) => owner.say(value),
  callWithTwo: ({ owner }, value) => owner.say(value, 1),
  callOnOther: ({ owner }, value) =>
    Object.create({ say: owner.say }, { label: { value: 'other', enumerable: true } }).say(value),
  dotCall: ({ owner }, value) => owner.say.call({ label: 'given' }, value),
  dotApply: ({ owner }, value) => owner.say.apply(owner, [value]),
  bound: ({ owner }, value) => owner.say.bind({ label: 'bound' }, 1)(value),
};

/** Puts a value in terms that do not depend on whose mock function it came from. */
export function sketch(world, value) {
  if (value === world.owner) return 'the owner';
  if (value === world.fn) return 'the mock function';
  if (value instanceof Promise) return 'a promise';
  if (value instanceof Error) return `${value.name}: ${value.message.replace(/^\S+ expected/, '')}`;
  if (Array.isArray(value)) return value.map((each) => sketch(world, each));
  return value === Object(value) ? { ...value } : value;
}

export function outcomeOf(world, action) {
  try {
    return ['gave', sketch(world, action())];
  } catch (error) {
    return ['threw', sketch(world, error)];
  }
}
