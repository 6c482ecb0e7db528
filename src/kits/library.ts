// Says that a kit's library is missing or too old. The peer ranges are wide, because npm would enforce
// them on projects that have the library and do not use the kit.
import { failedToLoad, installedVersion } from '../platform/peers.js';

/**
 * `looksRight` is false if the loaded module lacks an export that the kit needs. That catches an
 * old library whose version cannot be read.
 */
export function checkVersion(name: string, oldest: string, looksRight = true): void {
  const found = installedVersion(name);
  const isOlder = found !== undefined && found.localeCompare(oldest, 'en', { numeric: true }) < 0;
  if (looksRight && !isOlder) return;
  const finding = isOlder ? `found ${found}` : 'the one that was loaded lacks what the kit uses';
  throw new Error(
    `inversify-automocker needs ${name} ${oldest} or later, but ${finding}. Run: npm install --save-dev ${name}@^${oldest}`,
  );
}

/** The default export of a library that only some tests need. */
export async function importLibrary(name: string, path = name): Promise<unknown> {
  try {
    return ((await import(/* @vite-ignore */ path)) as { default: unknown }).default;
  } catch (error) {
    throw failedToLoad(name, error);
  }
}
