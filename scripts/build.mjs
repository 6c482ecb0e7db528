// Builds dist/cjs and dist/esm. The core is one file, because a runner loads it for every test file.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { build } from 'esbuild';

const require = createRequire(import.meta.url);
const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const OPTIONAL_PEERS = Object.keys(manifest.peerDependenciesMeta).join('|');

/** What to tell a user who lacks one of an entry point's optional peers. */
const ADVICE = {
  index:
    "Run: npm install --save-dev jest jest-mock-extended. On Vitest, import 'inversify-automocker/vitest' instead.",
  vitest: 'Run: npm install --save-dev vitest vitest-mock-extended',
  'kits/fs': 'Run: npm install --save-dev memfs',
  'kits/http': 'Run: npm install --save-dev fetch-mock',
  'kits/typeorm': 'Run: npm install --save-dev typeorm sql.js',
  'kits/react':
    'Run: npm install --save-dev @testing-library/react @testing-library/dom react react-dom',
};

const missingPeer = (advice) => `
function missingPeer(name, error) {
  if (!/cannot find|could not resolve|failed to (load|resolve)/i.test(String(error?.message))) throw error;
  const text = "inversify-automocker cannot load " + name + ". " + ${JSON.stringify(advice)};
  throw new Error(text, { cause: error });
}
`;

/** A static import of a missing package fails before any code of ours could explain it. */
const GUARD_PEERS = {
  cjs: (code) =>
    code.replace(
      new RegExp(`require\\(("(?:${OPTIONAL_PEERS})")\\)`, 'g'),
      '(() => { try { return $&; } catch (error) { missingPeer($1, error); } })()',
    ),
  esm: (code) =>
    code.replace(
      new RegExp(`^import (\\w+|\\{[^}]*\\}) from ("(?:${OPTIONAL_PEERS})");`, 'gm'),
      (_statement, names, name) => {
        const pattern = names.startsWith('{')
          ? names.replaceAll(' as ', ': ')
          : `{ default: ${names} }`;
        return `const ${pattern} = await import(${name}).catch((error) => missingPeer(${name}, error));`;
      },
    ),
};

/**
 * In Jest's sandbox each read of a global is a slow native call, so the core reads them once.
 * They are parameters, for a user's transformer may put code that needs them above ours.
 */
const withLocalGlobals = (code) => `"use strict";
(function ({ Array, Boolean, Function, Map, Math, Number, Object, Proxy, Reflect, Set, String, Symbol }) {
${code.replace('"use strict";', '')}})(globalThis);
`;

async function bundle(format, entry) {
  const core = entry.includes('/') ? '../core.js' : './core.js';
  const shareCore = {
    name: 'share-core',
    setup: (plugin) =>
      plugin.onResolve({ filter: /\/core\.js$/ }, () => ({ path: core, external: true })),
  };
  const { outputFiles } = await build({
    entryPoints: [`src/${entry}.ts`],
    bundle: true,
    packages: 'external',
    platform: 'node',
    target: 'node20',
    format,
    plugins: [shareCore],
    write: false,
  });
  const code = outputFiles[0].text;
  if (entry !== 'core') return GUARD_PEERS[format](code) + missingPeer(ADVICE[entry]);
  if (format === 'cjs') return withLocalGlobals(code);
  // The parser is loaded on first use, from synchronous code.
  return `import { createRequire } from "node:module";\nconst require = createRequire(import.meta.url);\n${code}`;
}

function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

/** The declaration files that the entry points reach. */
function publicDeclarations(folder) {
  const files = new Set(Object.keys(ADVICE).map((entry) => `${entry}.d.ts`));
  for (const file of files) {
    const text = readFileSync(join(folder, file), 'utf8');
    for (const [, path] of text.matchAll(/['"](\.[^'"]*)\.js['"]/g)) {
      files.add(join(dirname(file), `${path}.d.ts`));
    }
  }
  return files;
}

rmSync('dist', { recursive: true, force: true });
const emit = ['--noEmit', 'false', '--emitDeclarationOnly', '--outDir', 'dist/types'];
execFileSync(process.execPath, [require.resolve('typescript/bin/tsc'), ...emit], {
  stdio: 'inherit',
});
const declarations = publicDeclarations('dist/types');

for (const [format, type] of Object.entries({ cjs: 'commonjs', esm: 'module' })) {
  write(`dist/${format}/package.json`, `${JSON.stringify({ type })}\n`);
  for (const entry of ['core', ...Object.keys(ADVICE)]) {
    write(`dist/${format}/${entry}.js`, await bundle(format, entry));
  }
  for (const file of declarations) cpSync(join('dist/types', file), join('dist', format, file));
}
rmSync('dist/types', { recursive: true });
