// Installs the packed package outside the checkout, by the steps in the docs, and runs real tests.
import assert from 'node:assert/strict';
import { execSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { blocksOf } from './markdown.mjs';

const PROJECTS = [
  { section: 'Jest with ts-jest', inversify: '8', typescript: '6.0', metadata: true, kits: true },
  { section: 'Jest with ts-jest', inversify: '6.0.2', typescript: '5', metadata: false, git: true },
  { section: 'Jest with ts-jest, as ES modules', inversify: '8', typescript: '5', metadata: false },
  {
    section: 'Jest with ts-jest, as ES modules',
    inversify: '6',
    typescript: '6.0',
    metadata: true,
  },
  {
    section: 'Jest with ts-jest',
    inversify: '7',
    typescript: '5.3',
    metadata: true,
    older: { jest: 29, '@types/jest': 29, 'jest-mock-extended': 3 },
    // A common pattern, which sends this package through the user's transformer as well.
    edits: [['(inversify|@inversifyjs)/)', '(inversify|@inversifyjs))']],
  },
  { section: 'Jest with SWC', inversify: '7', typescript: '6.0', metadata: true },
  { section: 'Jest with Babel', inversify: '8', typescript: '5', metadata: true },
  { section: 'Vitest', inversify: '8', typescript: '6.0', metadata: true, kits: true },
  { section: 'Vitest', inversify: '7.6', typescript: '5', metadata: false },
];
const KIT_LIBRARIES = 'memfs fetch-mock typeorm sql.js @types/node@20';
const NO_METADATA = [[/(Metadata"?:|HAS_METADATA =) true/, '$1 false']];
const FOR_VITEST = [
  ["'inversify-automocker'", "'inversify-automocker/vitest'"],
  ['"jest", "node"', '"vitest/globals"'],
];

const GUIDE = blocksOf('docs/getting-started.md');
const README = blocksOf('README.md');
const root = mkdtempSync(join(tmpdir(), 'automocker-'));
const env = { ...process.env, npm_config_audit: 'false', npm_config_fund: 'false' };

const blocksFor = ({ section }) =>
  GUIDE.filter((block) => ['Every project', section].includes(block.section));

function run(command, cwd) {
  console.log(`$ ${command}`);
  execSync(command, { cwd, env, stdio: 'inherit' });
}

function pack() {
  const output = execSync(`npm pack --json --pack-destination "${root}"`, { encoding: 'utf8' });
  const [{ filename, files }] = JSON.parse(output.slice(output.indexOf('[')));
  const needed = /^(LICENSE|README\.md|(dist\/\w+\/)?package\.json|dist\/.*\.(js|d\.ts))$/;
  assert.deepEqual(
    files.map(({ path }) => path).filter((path) => !needed.test(path)),
    [],
  );
  const tarball = join(root, filename);
  run(`npx publint run "${tarball}" --strict`);
  run(`npx attw "${tarball}"`);
  return tarball;
}

/** The README's first screen has to be what the guide says, and so what is run here. */
function checkReadmeAgainstGuide() {
  const guide = blocksFor(PROJECTS[0]);
  for (const { code } of README.filter(({ language }) => /^(sh|js)/.test(language))) {
    assert.ok(
      guide.some((block) => block.code.includes(code)),
      `Not in the guide: ${code}`,
    );
  }
}

function writeFiles(folder, blocks, { section, metadata, kits, edits = [] }) {
  const ours = ['package.test.ts', ...(kits ? ['kits.test.ts'] : [])].map((file) => ({
    file,
    code: readFileSync(`test/package/${file}`, 'utf8'),
  }));
  const readmeTest = README.find(({ file }) => file?.endsWith('.test.ts'));
  const allEdits = [
    ...edits,
    ...(metadata ? [] : NO_METADATA),
    ...(section === 'Vitest' ? FOR_VITEST : []),
  ];
  for (const { file, code } of [...blocks, readmeTest, ...ours].filter(({ file }) => file)) {
    writeFileSync(
      join(folder, file),
      allEdits.reduce((text, edit) => text.replace(...edit), code),
    );
  }
}

function checkMissingPeer(folder, specifier, advice) {
  for (const code of [`require('${specifier}')`, `import('${specifier}')`]) {
    const { stderr } = spawnSync(process.execPath, ['-e', code], { cwd: folder, encoding: 'utf8' });
    assert.ok(stderr.includes(`Run: npm install --save-dev ${advice}`), stderr);
  }
}

function checkProject(project, index, tarball) {
  const { section, inversify, typescript, git, kits, older } = project;
  console.log(`\n=== ${JSON.stringify(project)}`);
  const folder = join(root, String(index));
  const blocks = blocksFor(project);
  const source = git ? `git+${pathToFileURL(process.cwd())}` : tarball;
  const versions = { inversify, 'inversify-automocker': source, ...older };
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  writeFiles(folder, blocks, project);
  run(`npm install --save-dev typescript@${typescript} ${kits ? KIT_LIBRARIES : ''}`, folder);
  for (const { code } of blocks.filter(({ language }) => language === 'sh')) {
    for (const line of code.trim().split('\n')) {
      const pin = (name) => (name in versions ? `"${name}@${versions[name]}"` : name);
      run(line.startsWith('npm install') ? line.split(' ').map(pin).join(' ') : line, folder);
    }
  }
  run('npx tsc --noEmit', folder);
  if (!kits) checkMissingPeer(folder, 'inversify-automocker/fs', 'memfs');
  if (section === 'Vitest') {
    assert.ok(!existsSync(join(folder, 'node_modules/jest')), 'Jest was installed.');
    checkMissingPeer(folder, 'inversify-automocker', 'jest jest-mock-extended');
  }
}

try {
  checkReadmeAgainstGuide();
  const tarball = pack();
  const chosen = process.argv.slice(2).map(Number);
  for (const [index, project] of PROJECTS.entries()) {
    if (chosen.length === 0 || chosen.includes(index)) checkProject(project, index, tarball);
  }
} finally {
  rmSync(root, { recursive: true, force: true });
}
