// Loads sql.js on first use, for a test that brings its own driver does not need it.
import { importPeer, requirePeer } from '../../model/peer.js';
import { checkVersion } from '../library.js';

// Older releases take Node's global fetch for a browser's, and cannot load their WebAssembly.
const SQL_JS = { name: 'sql.js', oldest: '1.8.0', advice: 'Run: npm install --save-dev sql.js' };

/** In a DOM environment the name alone means a build that would download its WebAssembly. */
const BUILD_FOR_NODE = { ...SQL_JS, name: 'sql.js/dist/sql-wasm.js' };

export async function loadSqlJs(): Promise<unknown> {
  checkVersion(SQL_JS);
  const peer = 'window' in globalThis ? BUILD_FOR_NODE : SQL_JS;
  const loaded: { default: unknown } = IS_ES_MODULE ? await importPeer(peer) : requirePeer(peer);
  return loaded.default;
}
