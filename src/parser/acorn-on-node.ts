// Most test files never need the parser, and loading it would cost each about 8 ms.
import type * as Acorn from 'acorn';

export function loadAcorn(): typeof Acorn {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- `import()` is asynchronous
  return require('acorn') as typeof Acorn;
}
