const {
  cpSync,
  mkdirSync,
  mkdtempSync,
  realpathSync,
  symlinkSync,
  writeFileSync,
} = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');

const ROOT = join(__dirname, '../..');

/**
 * Makes a project of that name in a new temporary folder, which the caller removes. It has a copy of
 * the build in its own `node_modules`, and finds every other package in ours.
 */
exports.projectWithBuild = (name) => {
  const temporary = realpathSync(mkdtempSync(join(tmpdir(), 'automocker-')));
  const project = join(temporary, name);
  const installed = join(project, 'node_modules/inversify-automocker');
  symlinkSync(join(ROOT, 'node_modules'), join(temporary, 'node_modules'), 'junction');
  mkdirSync(installed, { recursive: true });
  for (const path of ['package.json', 'dist']) {
    cpSync(join(ROOT, path), join(installed, path), { recursive: true });
  }
  writeFileSync(join(project, 'package.json'), '{}');
  return { temporary, project };
};
