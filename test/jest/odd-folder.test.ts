// Paths in messages and stacks, in a project whose folder has a space and parentheses in its name.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { projectWithBuild } from '../support/install.js';

const { temporary, project } = projectWithBuild('my project (old)');
afterAll(() => rmSync(temporary, { recursive: true }));
mkdirSync(join(project, 'unit (slow)'));

/** The stubs are on lines 5 and 6: one in a frame that has a name, and one in a frame without. */
const source = (load, entry, returns) => `${load('{}', 'reflect-metadata')}
  ${load('{ writeFileSync }', 'node:fs')}
  ${load('{ AutoMocker }', entry)}
  const automocker = new AutoMocker();
  function stub() { automocker.get('Repo').find.${returns}(1); }
  it('writes the error down', () => { stub(); automocker.get('Repo').save.${returns}(1);
    try { automocker.verify(); } catch ({ message, stack }) {
      writeFileSync('error.json', JSON.stringify({ message, stack }));
    }
  });`;
const LOAD = {
  js: (names, from) => `const ${names} = require('${from}');`,
  mjs: (names, from) => `import ${names} from '${from}';`,
};
const JEST_CONFIG = JSON.stringify({
  transform: {},
  moduleNameMapper: { '^inversify$': 'inversify-6' },
});

test.each([
  ['Jest', 'js', '', 'mockReturnValue', ['jest/bin/jest.js', '--config', JEST_CONFIG]],
  ['Vitest', 'mjs', '/vitest', 'mockReturnValue', ['vitest/vitest.mjs', 'run', '--globals']],
  ['Mocha', 'js', '/sinon', 'returns', ['mocha/bin/mocha.js', '--recursive', 'unit (slow)']],
  ['Mocha', 'mjs', '/sinon', 'returns', ['mocha/bin/mocha.js', '--recursive', 'unit (slow)']],
])(
  'on %s, a .%s file is named rightly by verify and in the stack',
  (_runner, extension, entry, returns, [script, ...args]) => {
    const file = join('unit (slow)', `s.test.${extension}`);
    const code = source(LOAD[extension], `inversify-automocker${entry}`, returns);
    writeFileSync(join(project, file), code);
    const command = [join(temporary, 'node_modules', script), ...args];
    const { status, stderr } = spawnSync(process.execPath, command, { cwd: project });
    rmSync(join(project, file));
    expect(status === 0 || String(stderr)).toBe(true);
    const { message, stack } = JSON.parse(readFileSync(join(project, 'error.json'), 'utf8'));
    rmSync(join(project, 'error.json'));

    expect(message).toContain(`Repo.find was stubbed, but never called. The stub is at ${file}:5.`);
    expect(message).toContain(`Repo.save was stubbed, but never called. The stub is at ${file}:6.`);
    // Node itself names an ES module by its URL.
    const paths = [...stack.matchAll(/^ +at (?:[^/]* \()?(.*project.*):\d+:\d+\)?$/gm)].map(
      ([, path]) => (path.startsWith('file:') && extension === 'mjs' ? fileURLToPath(path) : path),
    );
    const ours = paths.filter((path) => path !== join(project, file));
    expect(paths).toContain(join(project, file));
    expect(ours.length).toBeGreaterThan(0);
    expect(ours.filter((path) => !existsSync(path))).toEqual([]);
  },
  60_000,
);
