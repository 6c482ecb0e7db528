// The package as it is installed: bundled for a browser and for Node, and in Vitest's browser mode.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { promisify } from 'node:util';
import { build } from 'esbuild';
import { chromium } from 'playwright';
import webpack from 'webpack';
import { projectWithBuild } from '../support/install.js';
import { launchOptions } from './chromium.mjs';

const { resolve } = createRequire(import.meta.url);
const { temporary, project } = projectWithBuild('project');
cpSync(new URL('project', import.meta.url), project, { recursive: true });
/** No `node_modules` lies above this folder, so a bundle in it has to hold all that it needs. */
const output = mkdtempSync(join(tmpdir(), 'bundles-'));
const browser = await chromium.launch(launchOptions);

after(async () => {
  await browser.close();
  for (const folder of [temporary, output]) rmSync(folder, { recursive: true });
});

/** Jest supplies this module itself. */
const FROM_JEST = '@jest/globals';

/** Each writes one script, which has no top-level await, and returns its errors and warnings. */
const BUNDLERS = {
  async esbuild(entry, platform, file) {
    const options = { entryPoints: [entry], outfile: join(output, file), bundle: true, platform };
    return (await build({ ...options, external: [FROM_JEST] })).warnings;
  },
  async webpack(entry, platform, filename) {
    const stats = await promisify(webpack)({
      entry,
      mode: 'none',
      target: platform === 'node' ? 'node' : 'web',
      output: { path: output, filename },
      externals: { [FROM_JEST]: `commonjs ${FROM_JEST}` },
      experiments: { topLevelAwait: false },
    });
    return [...stats.compilation.errors, ...stats.compilation.warnings].map(String);
  },
};

/** Each runs a bundle on Mocha, and returns the message of each test's error, by its title. */
const PLATFORMS = {
  async browser(bundle) {
    const page = await browser.newPage();
    const errors = [];
    page.on('pageerror', (error) => errors.push(error));
    await page.addScriptTag({ path: resolve('mocha/mocha.js') });
    await page.evaluate(() => void globalThis.mocha.setup({ ui: 'bdd', reporter: 'dot' }));
    await page.addScriptTag({ path: bundle });
    assert.deepEqual(errors, []);
    return page.evaluate(async () => {
      const results = {};
      const runner = globalThis.mocha.run();
      runner.on('pass', ({ title }) => (results[title] = undefined));
      runner.on('fail', ({ title }, { message }) => (results[title] = message));
      await new Promise((resolve) => runner.on('end', resolve));
      return results;
    });
  },
  node(bundle) {
    const { tests } = reportOf(output, 'mocha/bin/mocha.js', '--reporter=json', bundle);
    return Object.fromEntries(tests.map(({ title, err }) => [title, err.message]));
  },
};

function reportOf(cwd, script, ...args) {
  const command = [join(temporary, 'node_modules', script), ...args];
  const { stdout, stderr } = spawnSync(process.execPath, command, { cwd, encoding: 'utf8' });
  assert.match(stdout, /^\{/m, stdout + stderr);
  return JSON.parse(stdout.slice(stdout.search(/^\{/m)));
}

for (const [bundler, bundle] of Object.entries(BUNDLERS)) {
  for (const [platform, run] of Object.entries(PLATFORMS)) {
    for (const entry of ['with-import.mjs', 'with-require.js']) {
      test(`Mocha and Sinon: ${entry}, bundled by ${bundler} for ${platform}`, async () => {
        const file = `${bundler}-${platform}-${entry}.js`;
        assert.deepEqual(await bundle(join(project, entry), platform, file), []);
        const { 'fails on a strict mock': failure, ...others } = await run(join(output, file));
        assert.deepEqual(others, {
          'mails a new user': undefined,
          'takes an argument by its name': undefined,
        });
        assert.match(failure, /Mailer\.send\(\{ to: 'a@example\.com' \}\) was called/);
      });
    }
  }

  test(`Jest: on-jest.js, bundled by ${bundler}`, async () => {
    const file = `${bundler}.test.js`;
    assert.deepEqual(await bundle(join(project, 'on-jest.js'), 'node', file), []);
    const config = JSON.stringify({ transform: {} });
    const report = reportOf(output, 'jest/bin/jest.js', '--json', '--config', config, file);
    assert.deepEqual([report.testResults[0].message, report.numPassedTests], ['', 1]);
  });
}

/** Runs one file in Vitest's browser mode, and returns its errors and how many tests passed. */
function inBrowserMode(folder, file, settings = {}) {
  writeFileSync(
    join(folder, 'vitest.config.mjs'),
    `import { playwright } from '@vitest/browser-playwright';
    const provider = playwright(${JSON.stringify({ launchOptions })});
    const browser = { enabled: true, headless: true, provider, instances: [{ browser: 'chromium' }] };
    export default { ...${JSON.stringify(settings)}, test: { include: ['${file}'], browser } };`,
  );
  const report = reportOf(folder, 'vitest/vitest.mjs', 'run', '--reporter=json');
  const [{ message, assertionResults }] = report.testResults;
  const failures = assertionResults.flatMap(({ failureMessages }) => failureMessages);
  return [message, failures, report.numPassedTests];
}

test("Vitest's browser mode, with the HTTP and React kits", () => {
  assert.deepEqual(inBrowserMode(project, 'on-vitest.mjs'), ['', [], 5]);
});

test("Vitest's browser mode, in a path with round brackets", (t) => {
  const other = projectWithBuild('my project (old)');
  t.after(() => rmSync(other.temporary, { recursive: true }));
  writeFileSync(
    join(other.project, 'fixture.mjs'),
    `import { setupAutoMocker } from 'inversify-automocker/vitest';
    import { expect, test } from 'vitest';
    const automocker = setupAutoMocker();
    test('mocks', () => expect(automocker.get('Mailer')).toBe(automocker.getMock('Mailer')));`,
  );
  const optimizeDeps = { include: ['inversify-automocker/vitest'] };
  assert.deepEqual(inBrowserMode(other.project, 'fixture.mjs', { optimizeDeps }), ['', [], 1]);
});
