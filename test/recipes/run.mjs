// Type-checks and runs the samples in docs/recipes.md, and the tests beside this file.
// Build the package first. Arguments go to Jest.
import { execFileSync, execSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { prepare as prepareLibraries } from '../libraries/prepare.mjs';

const require = createRequire(import.meta.url);
const FOLDER = dirname(fileURLToPath(import.meta.url));
const ROOT = join(FOLDER, '../..');
const MODULES = join(FOLDER, 'node_modules');
const GENERATED = join(FOLDER, 'generated');

function install() {
  const lockfile = join(FOLDER, 'package-lock.json');
  const installed = join(MODULES, '.installed-lock.json');
  if (existsSync(installed) && readFileSync(installed).equals(readFileSync(lockfile))) return;
  execSync('npm ci --no-audit --no-fund --loglevel=error', { cwd: FOLDER, stdio: 'inherit' });
  cpSync(lockfile, installed);
}

/** A copy, because through a link it would find the root's Inversify and not this folder's. */
function copyBuiltPackage() {
  const copy = join(MODULES, 'inversify-automocker');
  rmSync(copy, { recursive: true, force: true });
  for (const name of ['package.json', 'dist']) {
    cpSync(join(ROOT, name), join(copy, name), { recursive: true });
  }
}

/** A heading or a sample can name its majors in its first line: "(Inversify 6)", "// Inversify 6". */
function appliesTo(major, text) {
  const [firstLine] = text.split('\n');
  const majors = /(?:\(|^\/\/ )Inversify (\d+(?: and \d+)?)\)?$/.exec(firstLine)?.[1];
  return majors?.split(' and ').includes(String(major)) ?? true;
}

function samplesOf(text) {
  const blocks = [...text.matchAll(/^```(\w*)\n([^]*?)^```$/gm)];
  const unchecked = blocks.find(([, language]) => language !== 'ts');
  if (unchecked) throw new Error(`Nothing checks this in docs/recipes.md:\n${unchecked[0]}`);
  return blocks.map(([, , code]) => code);
}

/** A sample that opens with a comment such as `// machine.ts` is that file. */
function fileNameOf(sample) {
  return /^\/\/ ([\w-]+\.ts)\n/.exec(sample)?.[1];
}

function forVitest(code) {
  const translated = code
    .replace(`'inversify-automocker'`, `'inversify-automocker/vitest'`)
    .replaceAll('jest.', 'vi.');
  return `import { expect, test, vi } from 'vitest';\n${translated}`;
}

/** Each `##` section becomes one test file, which starts with the introduction's imports. */
function writeSamples(major) {
  const applies = (text) => appliesTo(major, text);
  const page = readFileSync(join(ROOT, 'docs/recipes.md'), 'utf8');
  const [introduction, ...sections] = page.split(/^## /m);
  const folder = join(GENERATED, String(major));
  mkdirSync(folder, { recursive: true });
  for (const section of sections.filter(applies)) {
    const [heading] = section.split('\n');
    const name = heading.toLowerCase().match(/\w+/g).join('-');
    const parts = [introduction, ...section.split(/^### /m).filter(applies)];
    const samples = parts.flatMap(samplesOf).filter(applies);
    for (const file of samples.filter(fileNameOf))
      writeFileSync(join(folder, fileNameOf(file)), file);
    const code = samples.filter((sample) => !fileNameOf(sample)).join('\n');
    writeFileSync(join(folder, `${name}.test.ts`), code);
    if (heading.includes('vi.mock'))
      writeFileSync(join(folder, `${name}.spec.ts`), forVitest(code));
  }
}

function run(script, ...args) {
  execFileSync(process.execPath, [require.resolve(script), ...args], {
    cwd: FOLDER,
    stdio: 'inherit',
  });
}

install();
copyBuiltPackage();
// The recipes for Prisma and Knex take their types from there.
prepareLibraries();
rmSync(GENERATED, { recursive: true, force: true });
[6, 7, 8].forEach(writeSamples);
for (const config of ['tsconfig.json', 'tsconfig.7.json', 'tsconfig.8.json']) {
  run('typescript/bin/tsc', '-p', config);
}
run('../../node_modules/vitest/vitest.mjs', 'run');
run('jest/bin/jest', ...process.argv.slice(2));
