import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { isAnyArrayBuffer } from 'node:util/types';
import * as library from 'memfs';
import type { IFs, NestedDirectoryJSON, Volume } from 'memfs';
import * as check from '../model/argument-checks.js';
import { problem } from '../model/error.js';
import type { Identifier } from '../model/identifier.js';
import type { Slot } from '../model/slot.js';
import { isPlainObject } from '../model/values.js';
import { checkCall, chooseSlot, type KitHost } from './host.js';
import { checkVersion } from './library.js';

const { memfs } = library;
checkVersion('memfs', '4.2.0', typeof memfs === 'function');

/** Contents by path. Text and bytes are files, an object is a folder, and `null` is an empty one. */
export interface MemoryFiles {
  [path: string]: string | ArrayBufferView | ArrayBuffer | null | MemoryFiles;
}

/** The options of `injectMemoryFs`. */
export interface MemoryFsOptions {
  /** Inject the API of `node:fs/promises` rather than that of `node:fs`. */
  promises?: boolean | undefined;
  /** Answer only the injections that carry this name or tag. */
  slot?: Slot | undefined;
}

const CALL = 'injectMemoryFs';

const FILES = {
  text: "an object, such as { '/etc/shop.json': '{}' }",
  test: (value: unknown) => check.AN_OBJECT.test(value) && !(Symbol.iterator in Object(value)),
};

const A_FOLDER = {
  text: 'a string or a Uint8Array for a file, or an object for a folder',
  test: (value: unknown) => value === undefined || value === null || isPlainObject(value),
};

/**
 * Injects an in-memory file system under `id`, and empties it on `dispose`.
 *
 * @throws `INVALID_IDENTIFIER` if `id` is no class, symbol or string.
 * @throws `INVALID_ARGUMENT` if another argument is wrong, or one path is both a file and a folder.
 * @throws `INVALID_OPTION` if an option is unknown or has a wrong value.
 * @throws `ALREADY_RESOLVED` if a class has already received `id`.
 * @throws `DISPOSED` after `dispose`.
 * @example
 * const { vol } = injectMemoryFs(automocker, TYPES.Fs, { '/etc/shop.json': '{}' });
 */
export function injectMemoryFs(
  automocker: KitHost,
  id: Identifier,
  files: MemoryFiles = {},
  options?: MemoryFsOptions,
  slot?: Slot,
  ...extra: []
): { fs: IFs; vol: Volume } {
  checkCall(CALL, automocker, extra);
  check.checkIdentifier(CALL, id);
  check.checkArgument(CALL, 'files argument', files, FILES);
  check.checkOptions(CALL, options, { promises: check.A_BOOLEAN, slot: check.A_SLOT });
  const chosenSlot = chooseSlot(CALL, options?.slot, slot);
  const { fs, vol } = createVolume(files);
  automocker.inject(id, options?.promises ? fs.promises : fs, chosenSlot);
  automocker.onDispose(() => vol.reset());
  return { fs, vol };
}

function createVolume(files: MemoryFiles): { fs: IFs; vol: Volume } {
  const bytes = new Map<string, Buffer>();
  const texts = withoutBytes(files, '', bytes, []);
  try {
    // Relative paths start where the code under test will look for them.
    const { fs, vol } = memfs(texts, process.cwd());
    for (const [path, content] of bytes) vol.writeFileSync(path, content);
    addStandardFolders(vol);
    return { fs, vol };
  } catch (error) {
    throw problem('INVALID_ARGUMENT', {
      what: `${CALL}() cannot create the files: ${(error as Error).message}`,
      fix: 'Check that each path is valid, and that none is both a file and a folder.',
      cause: error,
    });
  }
}

/** Moves the content of binary files to `bytes`, because memfs may take bytes for a folder. */
function withoutBytes(
  files: MemoryFiles,
  folder: string,
  bytes: Map<string, Buffer>,
  outerFolders: readonly MemoryFiles[],
): NestedDirectoryJSON {
  if (outerFolders.includes(files)) {
    throw problem('INVALID_ARGUMENT', {
      what: `The folder ${folder} given to ${CALL}() contains itself.`,
      fix: 'Remove the cycle.',
    });
  }
  const convert = (content: MemoryFiles[string], path: string): NestedDirectoryJSON[string] => {
    if (typeof content === 'string') return content;
    const view = isAnyArrayBuffer(content) ? new Uint8Array(content) : content;
    if (ArrayBuffer.isView(view)) {
      bytes.set(resolve(path), Buffer.from(view.buffer, view.byteOffset, view.byteLength));
      return '';
    }
    check.checkArgument(CALL, `content of ${path}`, view, A_FOLDER);
    return view ? withoutBytes(view, path, bytes, [...outerFolders, files]) : null;
  };
  return Object.fromEntries(
    Object.entries(files).map(([name, content]) => [name, convert(content, join(folder, name))]),
  );
}

/** Adds the folders that every program counts on. */
function addStandardFolders(vol: Volume): void {
  const added = [process.cwd(), resolve(tmpdir())].filter((folder) => !vol.existsSync(folder));
  for (const folder of added) vol.mkdirSync(folder, { recursive: true });

  // A snapshot of the volume must not depend on the machine, so it lists them only with content.
  const toJSON = vol.toJSON.bind(vol);
  vol.toJSON = (paths, ...rest) => {
    const json = toJSON(paths, ...rest);
    const bases = [paths ?? '/'].flat().map(String);
    for (const [path, content] of Object.entries(json)) {
      const isAdded = bases.some((base) => added.includes(resolve(base, path)));
      if (content === null && isAdded) delete json[path];
    }
    return json;
  };
}
