// Causes the errors that Getting started lists, in a project that works.
import assert from 'node:assert/strict';
import { listedError } from './pages.mjs';

/** Expects the listed error, and runs the install command that its message gives. */
export async function followAdvice(project, command, message) {
  const output = await project.fail(command, listedError(message));
  // Node prints the line of source that threw, and only then the message.
  const advice = /Error: [^]*?run:? `?(npm install [^`\n]+)/i.exec(output);
  assert.ok(advice, 'The message gives no command.');
  await project.run(advice[1]);
}

/** Expects the listed error while a file has the mistake, which is a pair for `replace`. */
export async function failWhileEdited(project, { file, mistake, command, message }) {
  const original = project.read(file);
  project.write(file, original.replace(...mistake));
  await project.fail(command, listedError(message));
  project.write(file, original);
}

export function failToCompile(project, file, mistake, message) {
  return failWhileEdited(project, { file, mistake, command: 'npx tsc --noEmit', message });
}

/** `command` runs a file of tests, and not on the runner that the entry is for. */
export async function importWrongEntry(project, command, runner = 'Jest') {
  const entry = runner === 'Jest' ? 'inversify-automocker' : 'inversify-automocker/vitest';
  const imports = { cjs: `require('${entry}')`, mjs: `import '${entry}'` };
  for (const [extension, code] of Object.entries(imports)) {
    const file = `./wrong-entry.test.${extension}`;
    project.write(file, code);
    const output = await project.fail(
      `${command} ${file}`,
      `${listedError('is the entry for')} ${runner}`,
    );
    assert.match(output, /inversify-automocker\/sinon/);
    project.remove(file);
  }
}
