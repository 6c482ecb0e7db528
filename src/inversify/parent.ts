// What an adapter needs of the `parent` option, and how a binding of the parent becomes ours.
import { isConstant, valueOf, type Binding, type Value } from '../model/binding.js';
import { problem } from '../model/error.js';
import { nameOf, type Identifier } from '../model/identifier.js';
import { firstLine } from '../model/show.js';
import { isObject } from '../model/values.js';
import type { Adoption } from './adoption.js';
import { isAboutNoBinding } from './thrown-errors.js';

/** The parent container together with its ancestors. */
export interface Parent<B extends Binding> {
  /** The nearest of these containers that belongs to an automocker. */
  readonly automockerContainer: object | undefined;
  /** What our container was told to unbind. The parent keeps these, and we no longer see them. */
  unbound: ReadonlySet<B>;
  bindings(id: Identifier, chained: boolean): readonly B[];
  /** Those of the parent itself, without its ancestors'. */
  ownBindings(id: Identifier): readonly B[];
  /** Whether the value is one of these containers. */
  includes(value: unknown): boolean;
  constantOf(binding: B): unknown;
  /** Whether a constant has activation handlers that have not run yet. */
  awaitsActivation(binding: B): boolean;
  /** Gets the constant as production would, so that its handlers see real dependencies only. */
  activate(binding: B): unknown;
}

/**
 * A parent's constants are normally shared as they are. This replaces two kinds. If the constant
 * is the parent container itself, we give our container, so that look-ups see the overrides. If it
 * awaits an activation handler, the parent runs that with real dependencies, so that no mock is
 * stored in the shared object.
 */
export function replacementFor<B extends Binding>(
  parent: Parent<B>,
  binding: B,
  { container, adoption }: { container: object; adoption: Adoption | undefined },
): Value | undefined {
  const constant = isConstant(binding) && parent.constantOf(binding);
  if (!isObject(constant)) return undefined;
  if (parent.includes(constant)) return valueOf(container);
  if (!parent.awaitsActivation(binding)) return undefined;
  let activated: Value | undefined;
  return {
    type: 'Value',
    get value() {
      const work = (): unknown => activate(parent, binding);
      return (activated ??= valueOf(adoption ? adoption.asInProduction(work) : work())).value;
    },
  };
}

function activate<B extends Binding>(parent: Parent<B>, binding: B): unknown {
  try {
    return parent.activate(binding);
  } catch (cause) {
    if (!isAboutNoBinding(cause)) throw cause;
    const name = nameOf(binding.serviceIdentifier);
    throw problem('MISSING_BINDINGS', {
      what: `The parent's constant ${name} has an activation handler that asks for something which the parent does not bind. The handler gets no mocks, because it could store them in the constant.`,
      where: firstLine((cause as Error).message),
      fix: `Replace the constant with getMock(${name}) or inject(${name}, …), or bind it in modules.`,
      cause,
    });
  }
}
