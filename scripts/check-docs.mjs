// Type-checks and runs every sample in the README and docs, and follows their links.
// The set-up files and commands are left to the package check.
import assert from 'node:assert/strict';
import { execSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { blocksOf } from './markdown.mjs';

const FOLDER = 'examples/generated';
const VITEST_CONFIG = `${FOLDER}/vitest.config.mjs`;
const SET_UP_PAGES = ['README.md', 'CONTRIBUTING.md', 'docs/getting-started.md'];
// Its samples need libraries of their own, so test/recipes/run.mjs runs them.
const RECIPES = 'docs/recipes.md';
const PAGES = [
  'README.md',
  'CHANGELOG.md',
  'CONTRIBUTING.md',
  ...readdirSync('docs').map((file) => `docs/${file}`),
];

const isOnlyImports = (code) => code.replace(/^import [^;]*;$/gm, '').trim() === '';
const isWholeFile = (code) => /^(test|describe)\(/m.test(code);

/** A `text` block after a sample is what the sample logs, or else the message that it throws. */
function testOf(code, output, runner) {
  const sample = `async function sample() {\n${code}}`;
  if (output === undefined) return `${sample}\ntest('runs', sample);`;
  return `${sample}
    test('shows what the page says', async () => {
      const shown: unknown[] = [];
      ${runner}.spyOn(console, 'log').mockImplementation((text) => void shown.push(text));
      await sample().catch((error: Error) => shown.push(error.message));
      expect(shown.join('\\n')).toBe(${JSON.stringify(output.trimEnd())});
    });`;
}

function writeSamples(page) {
  const blocks = blocksOf(page);
  const isSample = (block) => /^tsx?$/.test(block?.language) && !block.file;
  let imports = '';
  for (const [index, block] of blocks.entries()) {
    const { code, language } = block;
    if (!isSample(block)) {
      const isOutput = language === 'text' && isSample(blocks[index - 1]);
      assert.ok(
        isOutput || SET_UP_PAGES.includes(page),
        `Nothing checks this in ${page}:\n${code}`,
      );
    } else if (isOnlyImports(code)) {
      imports += code;
    } else {
      const next = blocks[index + 1];
      const isOnVitest = (imports + code).includes("'vitest'");
      const body = isWholeFile(code)
        ? code
        : testOf(
            code,
            next?.language === 'text' ? next.code : undefined,
            isOnVitest ? 'vi' : 'jest',
          );
      const text = /^import /m.test(code) ? body : imports + body;
      // Jest cannot run a test of another runner, so that is only type-checked.
      const kind = code.includes("'node:test'") ? 'types' : isOnVitest ? 'vitest' : 'test';
      const file = join(FOLDER, `${basename(page, '.md')}-${index}.${kind}.${language}`);
      writeFileSync(file, text.replaceAll("'./shop", "'../shop"));
    }
  }
}

/** The anchors that GitHub gives a page's headings. */
function anchorsOf(page) {
  return [...readFileSync(page, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

function checkLinks(page) {
  const prose = readFileSync(page, 'utf8').replace(/^```[^]*?^```$/gm, '');
  for (const [, link] of prose.matchAll(/\]\((?!https:)([^)]+)\)/g)) {
    const [path, anchor] = link.split('#');
    const target = path ? join(dirname(page), path) : page;
    const isThere = existsSync(target) && (!anchor || anchorsOf(target).includes(anchor));
    assert.ok(isThere, `${page} links to ${link}, which is missing.`);
  }
}

mkdirSync(FOLDER, { recursive: true });
try {
  PAGES.filter((page) => page !== RECIPES).forEach(writeSamples);
  PAGES.forEach(checkLinks);
  execSync('npx tsc -p examples', { stdio: 'inherit' });
  execSync(`npx jest --config examples/jest.config.js ${FOLDER}`, { stdio: 'inherit' });
  writeFileSync(VITEST_CONFIG, `export default { test: { include: ['${FOLDER}/*.vitest.ts'] } };`);
  execSync(`npx vitest run --config ${VITEST_CONFIG}`, { stdio: 'inherit' });
} finally {
  rmSync(FOLDER, { recursive: true });
}
