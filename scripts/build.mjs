// Builds dist/cjs and dist/esm. The core is one file, because a runner loads it for every test file.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { build } from 'esbuild';

const require = createRequire(import.meta.url);
const ENTRY_POINTS = ['index', 'vitest', 'kits/fs', 'kits/http', 'kits/typeorm', 'kits/react'];

// In Jest's sandbox each read of a global is a slow native call, so the core reads them once.
// They are parameters, for a user's transformer may put code that needs them above ours.
const GLOBALS =
  'Array, Boolean, Function, Map, Math, Number, Object, Proxy, Reflect, Set, String, Symbol';
const CORE_OPTIONS = {
  cjs: {
    banner: { js: `(function (${GLOBALS}) {` },
    footer: { js: `})(${GLOBALS});` },
  },
  // The parser is loaded on first use, from synchronous code.
  esm: {
    banner: {
      js: "import { createRequire } from 'node:module';\nconst require = createRequire(import.meta.url);",
    },
  },
};

function bundle(format, entry) {
  const core = entry.includes('/') ? '../core.js' : './core.js';
  const shareCore = {
    name: 'share-core',
    setup: (plugin) =>
      plugin.onResolve({ filter: /\/core\.js$/ }, () => ({ path: core, external: true })),
  };
  return build({
    entryPoints: [`src/${entry}.ts`],
    outfile: `dist/${format}/${entry}.js`,
    bundle: true,
    packages: 'external',
    platform: 'node',
    target: 'node20',
    format,
    define: { IS_ES_MODULE: String(format === 'esm') },
    plugins: [shareCore],
    ...(entry === 'core' && CORE_OPTIONS[format]),
  });
}

function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

/** The declaration files that the entry points reach. */
function publicDeclarations(folder) {
  const files = new Set(ENTRY_POINTS.map((entry) => `${entry}.d.ts`));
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
  for (const entry of ['core', ...ENTRY_POINTS]) {
    await bundle(format, entry);
  }
  for (const file of declarations) cpSync(join('dist/types', file), join('dist', format, file));
}
rmSync('dist/types', { recursive: true });
