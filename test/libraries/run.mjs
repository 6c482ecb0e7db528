// Type-checks the built package as its users do. Build it first.
// Usage: node test/libraries/run.mjs [TypeScript version...]
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { typeCheck, VERSIONS } from './compilers.mjs';
import { writeCasesForOtherEntries } from './entries.mjs';
import { checkHovers, ENTRIES } from './hovers.mjs';
import { INSTALLS, writeProject } from './installs.mjs';
import { FOLDER, prepare } from './prepare.mjs';

const versions = process.argv.length > 2 ? process.argv.slice(2) : VERSIONS;
for (const version of versions) {
  assert.ok(VERSIONS.includes(version), `Choose TypeScript versions from ${VERSIONS.join(', ')}.`);
}

function report(name, errors) {
  console.log(errors ? `FAIL ${name}\n${errors}` : `ok   ${name}`);
  if (errors) process.exitCode = 1;
}

function check(name, version, project) {
  report(`${name}, TypeScript ${version}`, typeCheck(version, project));
}

prepare();
writeCasesForOtherEntries();

for (const entry of ENTRIES) report(`Hovers of ${entry}`, checkHovers(entry));
for (const version of versions) {
  if (version === '5.0') {
    // There, Jest 30's own `mockResolvedValue` takes no value at all. Jest 29 is among the installs.
    check('Libraries on Vitest and Sinon', version, join(FOLDER, 'tsconfig.without-jest.json'));
  } else {
    check('test/types', version, join(FOLDER, '../types'));
    check('Libraries', version, FOLDER);
  }
}

for (const [name, install] of Object.entries(INSTALLS)) {
  const project = mkdtempSync(join(tmpdir(), 'automocker-types-'));
  try {
    writeProject(project, install);
    for (const version of versions) check(`Only ${name}`, version, project);
  } finally {
    rmSync(project, { recursive: true });
  }
}
