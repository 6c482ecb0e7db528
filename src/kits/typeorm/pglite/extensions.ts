// The files of every extension that is installed, so that `CREATE EXTENSION` works as on a server.
// PGlite's own option compiles each extension at each start. Postgres loads a file only on use.
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { gunzipSync } from 'node:zlib';

const PACKAGES = ['@electric-sql/pglite', '@electric-sql/pglite-pgvector'];
const TAR_BLOCK = 512;

type File = [path: string, content: Uint8Array];

let files: File[] | undefined;

export function extensionFiles(): File[] {
  return (files ??= PACKAGES.flatMap(archivesOf).flatMap(unpack));
}

function archivesOf(name: string): string[] {
  try {
    const folder = dirname(createRequire(import.meta.url).resolve(name));
    const archives = readdirSync(folder).filter((each) => each.endsWith('.tar.gz'));
    return archives.map((each) => join(folder, each));
  } catch {
    return [];
  }
}

function unpack(archive: string): File[] {
  const tar = gunzipSync(readFileSync(archive));
  const field = (start: number, length: number): string =>
    tar.toString('latin1', start, start + length).replace(/\0.*/s, '');
  const found: File[] = [];
  for (let header = 0; field(header, 100) !== '';) {
    const [path, size] = [field(header, 100), parseInt(field(header + 124, 12), 8)];
    const start = header + TAR_BLOCK;
    if (size > 0) found.push([path, tar.subarray(start, start + size)]);
    header = start + Math.ceil(size / TAR_BLOCK) * TAR_BLOCK;
  }
  return found;
}
