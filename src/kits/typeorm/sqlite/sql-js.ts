// Loads sql.js on first use, for a test that brings its own driver does not need it.
import { checkVersion, importLibrary } from '../../library.js';

export async function loadSqlJs(): Promise<unknown> {
  // Older releases take Node's global fetch for a browser's, and cannot load their WebAssembly.
  checkVersion('sql.js', '1.8.0');
  // In a DOM environment the name alone means a build that would download its WebAssembly.
  return importLibrary('sql.js', 'window' in globalThis ? 'sql.js/dist/sql-wasm.js' : 'sql.js');
}
