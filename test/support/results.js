const { spawnSync } = require('node:child_process');
const { mkdtempSync, readFileSync, rmSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');

const COMMANDS = {
  Jest: ['jest/bin/jest.js', '--json', '--runInBand', '--config', 'jest.config.js'],
  Vitest: ['vitest/vitest.mjs', 'run', '--reporter', 'json', '--config', 'vitest.config.mjs'],
};

/** Runs Jest or Vitest in a folder that has its configuration, and returns each test's result. */
exports.resultsOn = (runner, cwd) => {
  const [script, ...args] = COMMANDS[runner];
  const folder = mkdtempSync(join(tmpdir(), 'report-'));
  const report = join(folder, 'report.json');
  try {
    const command = [join(__dirname, '../../node_modules', script), ...args];
    spawnSync(process.execPath, [...command, `--outputFile=${report}`], { cwd });
    const { testResults } = JSON.parse(readFileSync(report, 'utf8'));
    return testResults.flatMap(({ assertionResults }) => assertionResults);
  } finally {
    rmSync(folder, { recursive: true });
  }
};
