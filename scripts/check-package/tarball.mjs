import assert from 'node:assert/strict';
import { execSync } from 'node:child_process';
import { join } from 'node:path';

const NEEDED = /^(LICENSE|README\.md|(dist\/\w+\/)?package\.json|dist\/.*\.(js|d\.ts))$/;

/** Returns the path of the tarball. */
export function packAndLint(folder) {
  const output = execSync(`npm pack --json --pack-destination "${folder}"`, { encoding: 'utf8' });
  const [{ filename, files }] = JSON.parse(output.slice(output.indexOf('[')));
  assert.deepEqual(
    files.map(({ path }) => path).filter((path) => !NEEDED.test(path)),
    [],
  );
  const tarball = join(folder, filename);
  execSync(`npx publint run "${tarball}" --strict`, { stdio: 'inherit' });
  execSync(`npx attw "${tarball}"`, { stdio: 'inherit' });
  return tarball;
}
