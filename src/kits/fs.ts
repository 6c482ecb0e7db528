import type * as Memfs from 'memfs';
import type { IFs, NestedDirectoryJSON, Volume } from 'memfs';
import { check } from '../core.js';
import type { Identifier } from '../model/identifier.js';
import { importPeer, requirePeer } from '../model/peer.js';
import { checkHost, type KitHost } from './host.js';

const MEMFS = { name: 'memfs', advice: 'Run: npm install --save-dev memfs' };
const { memfs }: typeof Memfs = IS_ES_MODULE ? await importPeer(MEMFS) : requirePeer(MEMFS);

/** The options of `injectMemoryFs`. */
export interface MemoryFsOptions {
  /** Inject the API of `node:fs/promises` rather than that of `node:fs`. */
  promises?: boolean | undefined;
}

/**
 * Injects an in-memory file system under `id`, and empties it on `dispose`.
 *
 * @param files Contents by path. An object is a directory.
 * @example
 * const { vol } = injectMemoryFs(automocker, TYPES.Fs, { '/etc/shop.json': '{}' });
 */
export function injectMemoryFs(
  automocker: KitHost,
  id: Identifier,
  files: NestedDirectoryJSON = {},
  options?: MemoryFsOptions,
): { fs: IFs; vol: Volume } {
  checkHost('injectMemoryFs', automocker);
  check.checkArgument('injectMemoryFs', 'files argument', files, check.AN_OBJECT);
  check.checkOptions('injectMemoryFs', options, { promises: check.A_BOOLEAN });
  // Relative paths start where the code under test will look for them.
  const { fs, vol } = memfs(files, process.cwd());
  automocker.inject(id, options?.promises ? fs.promises : fs);
  automocker.onDispose(() => vol.reset());
  return { fs, vol };
}
