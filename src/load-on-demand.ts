// A runner compiles everything anew for each test file, so what most files never use is a bundle of
// its own. Such a bundle imports no package and holds no state: it is handed all that it needs,
// and so stays right if `jest.resetModules()` comes before it is loaded.
/* eslint-disable @typescript-eslint/no-require-imports -- `import()` would be asynchronous */
import type * as Diagnostics from './diagnostics/index.js';
import type * as Toolkit from './toolkit/index.js';

let toolkit: typeof Toolkit | undefined;
let diagnostics: typeof Diagnostics | undefined;

export function loadToolkit(): typeof Toolkit {
  return (toolkit ??= require('./toolkit/index.js') as typeof Toolkit);
}

export function loadDiagnostics(): typeof Diagnostics {
  return (diagnostics ??= require('./diagnostics/index.js') as typeof Diagnostics);
}
