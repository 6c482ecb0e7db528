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

function checkOnEachVersion(name, project) {
  for (const version of versions) {
    report(`${name}, TypeScript ${version}`, typeCheck(version, project));
  }
}

prepare();
writeCasesForOtherEntries();

for (const entry of ENTRIES) report(`Hovers of ${entry}`, checkHovers(entry));
checkOnEachVersion('test/types', join(FOLDER, '../types'));
checkOnEachVersion('Libraries', FOLDER);

for (const [name, install] of Object.entries(INSTALLS)) {
  const project = mkdtempSync(join(tmpdir(), 'automocker-types-'));
  try {
    writeProject(project, install);
    checkOnEachVersion(`Only ${name}`, project);
  } finally {
    rmSync(project, { recursive: true });
  }
}
