// Says that a kit's library is too old. The peer ranges are wide, because npm would enforce them on
// projects that have the library and do not use the kit.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { Peer } from '../model/peer.js';

export interface Library extends Peer {
  /** The smallest version that works. */
  readonly oldest: string;
}

/** `looksRight` is whether the loaded module has what the kit needs, where that can be seen. */
export function checkVersion({ name, oldest }: Library, looksRight = true): void {
  const found = installedVersion(name);
  const isOlder = found !== undefined && found.localeCompare(oldest, 'en', { numeric: true }) < 0;
  if (looksRight && !isOlder) return;
  const finding = isOlder ? `found ${found}` : 'the one that was loaded lacks what the kit uses';
  throw new Error(
    `inversify-automocker needs ${name} ${oldest} or later, but ${finding}. Run: npm install --save-dev ${name}@^${oldest}`,
  );
}

/** Most of the libraries export neither their version nor their package.json. */
function installedVersion(name: string): string | undefined {
  try {
    let path = createRequire(IS_ES_MODULE ? import.meta.url : __filename).resolve(name);
    while (path !== dirname(path)) {
      path = dirname(path);
      const file = join(path, 'package.json');
      if (!existsSync(file)) continue;
      const manifest = JSON.parse(readFileSync(file, 'utf8')) as Record<string, string>;
      if (manifest['name'] === name) return manifest['version'];
    }
  } catch {
    // A bundler or an alias may have put the library where Node does not look.
  }
  return undefined;
}
