// `npm run mutate -- [files] [--incremental]`: how many faults put into the source do tests catch?
const { execSync } = require('node:child_process');
const { existsSync, mkdtempSync, rmSync, symlinkSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { parseArgs } = require('node:util');

const DEFAULT_FILES = ['src/{mocks,resolution,toolkit,diagnostics}/*.ts'];
const REPORTS = 'reports/mutation';

function installStryker() {
  if (existsSync(join(__dirname, 'node_modules/.package-lock.json'))) return;
  execSync('npm ci --no-audit --no-fund', { cwd: __dirname, stdio: 'inherit' });
}

/** For Stryker's copy of the project. Jest refuses to run while there is one inside the project. */
function makeSandboxFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'mutation-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  // Stryker links the packages itself, but only after the build.
  symlinkSync(join(__dirname, '../../node_modules'), join(folder, 'node_modules'), 'junction');
  return join(folder, 'sandboxes');
}

function settings(files, { incremental, concurrency }) {
  return {
    mutate: files.length > 0 ? files : DEFAULT_FILES,
    plugins: ['@stryker-mutator/mocha-runner', require.resolve('./ignore-wording.mjs')],
    ignorers: ['wording'],
    ignorePatterns: ['/dist', '/reports', '/examples'],
    disableTypeChecks: 'src/**/*.ts',
    buildCommand: 'node scripts/build.mjs --no-types',
    // Mocha loads the tests once for many mutants. Jest and Vitest would load them for each.
    testRunner: 'mocha',
    mochaOptions: {
      'no-config': true,
      require: ['reflect-metadata', './test/mocha/register.js'],
      spec: ['test/mutation/suite.js'],
      // Its 100,000 calls take as long as all the other tests, and it would meet nearly every mutant.
      grep: '^(?!.*a loop that waits for a mock to run out)',
    },
    coverageAnalysis: 'perTest',
    concurrency: Number(concurrency),
    // A timeout counts as a catch, so a busy machine must not cause one.
    timeoutMS: 20_000,
    // Sinon keeps every spy that the tests have made.
    maxTestRunnerReuse: 200,
    tempDirName: makeSandboxFolder(),
    reporters: ['progress', 'clear-text', 'html', 'json'],
    clearTextReporter: { reportTests: false, logTests: false },
    htmlReporter: { fileName: `${REPORTS}/index.html` },
    jsonReporter: { fileName: `${REPORTS}/report.json` },
    incremental,
    incrementalFile: `${REPORTS}/incremental.json`,
    thresholds: { high: 90, low: 90, break: 90 },
  };
}

async function main() {
  const { positionals: files, values: options } = parseArgs({
    allowPositionals: true,
    options: {
      incremental: { type: 'boolean', default: false },
      concurrency: { type: 'string', default: '2' },
    },
  });
  installStryker();
  const { Stryker } = await import('@stryker-mutator/core');
  const mutants = await new Stryker(settings(files, options)).runMutationTest();
  if (mutants.length === 0) throw new Error(`There is nothing to mutate in ${files.join(', ')}.`);
}

main().catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
