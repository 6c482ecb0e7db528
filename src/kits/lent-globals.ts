// Supplies the globals that a library needs and that a test environment, such as Jest's jsdom, lacks.

/**
 * The getter of a lent global counts the automockers that still need it, because they end in any
 * order.
 */
const LOAN = Symbol.for('inversify-automocker.loan');
type Getter = (() => unknown) & { [LOAN]?: { borrowers: number } };

/** Returns a function that takes them back. A global that the environment has stays as it is. */
export function lendGlobals(values: Readonly<Record<string, unknown>>): () => void {
  const undos = Object.entries(values).map(([name, value]) => lend(name, value));
  return () => undos.forEach((undo) => undo());
}

function lend(name: string, value: unknown): () => void {
  if (Reflect.get(globalThis, name) === undefined) {
    Object.defineProperty(globalThis, name, {
      configurable: true,
      get: Object.assign(() => value, { [LOAN]: { borrowers: 0 } }),
      // A value that the test assigns replaces ours, and is not taken back.
      set: (own: unknown) =>
        Object.defineProperty(globalThis, name, { value: own, writable: true, configurable: true }),
    });
  }
  const loan = loanOf(name);
  if (!loan) return () => undefined;
  loan.borrowers++;
  return () => {
    if (--loan.borrowers === 0 && loanOf(name) === loan) Reflect.deleteProperty(globalThis, name);
  };
}

function loanOf(name: string): Getter[typeof LOAN] {
  const getter: Getter | undefined = Reflect.getOwnPropertyDescriptor(globalThis, name)?.get;
  return getter?.[LOAN];
}
