// Builds dist/cjs and dist/esm. It bundles, because a runner loads each file anew for every test file.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, posix, relative, sep } from 'node:path';
import { build } from 'esbuild';

const require = createRequire(import.meta.url);
const ENTRY_POINTS = [
  'index',
  'vitest',
  'sinon',
  'kits/fs',
  'kits/http',
  'kits/typeorm',
  'kits/react',
];

/** What the core loads with `require`, by its source. Both formats share these CommonJS bundles. */
const ON_DEMAND = {
  'src/inversify/v6/adapter.ts': 'inversify-6.js',
  'src/inversify/v7/adapter.ts': 'inversify-7.js',
  'src/toolkit/index.ts': 'toolkit.js',
  'src/diagnostics/index.ts': 'diagnostics.js',
};

/** In CommonJS, the entry point for Jest is a loader, which src/compile-once.ts explains. */
const FOR_JEST = { 'src/compile-once.ts': 'index.js', 'src/index.ts': 'jest.js' };

// In Jest's sandbox each read of a global is a slow native call, so a bundle reads them once.
// They are parameters, for a user's transformer may put code that needs them above ours.
const GLOBALS =
  'Array, Boolean, Function, Map, Math, Number, Object, Proxy, Reflect, Set, String, Symbol, WeakMap';
const LOCAL_GLOBALS = {
  banner: { js: `(function (${GLOBALS}) {` },
  footer: { js: `})(${GLOBALS});` },
};

const CREATE_REQUIRE = {
  banner: {
    js: "import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);",
  },
};

/** Leaves the imports of the other bundles as imports, with their paths in `dist`. */
function linkBundles(format, outfile) {
  const bundles = { 'src/core.ts': `dist/${format}/core.js` };
  for (const [source, file] of Object.entries(ON_DEMAND)) bundles[source] = `dist/cjs/${file}`;
  const link = ({ path, resolveDir, kind }) => {
    const source = relative('.', join(resolveDir, path)).replaceAll(sep, '/');
    const bundle = kind !== 'entry-point' && bundles[source.replace(/js$/, 'ts')];
    if (!bundle) return undefined;
    return { path: `./${posix.relative(posix.dirname(outfile), bundle)}`, external: true };
  };
  return { name: 'link-bundles', setup: (plugin) => plugin.onResolve({ filter: /^\./ }, link) };
}

function bundle(format, source, file, options) {
  const outfile = `dist/${format}/${file}`;
  return build({
    entryPoints: [source],
    outfile,
    bundle: true,
    packages: 'external',
    platform: 'node',
    target: 'node20',
    format,
    define: { IS_ES_MODULE: String(format === 'esm') },
    plugins: [linkBundles(format, outfile)],
    ...options,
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
  await bundle(format, 'src/core.ts', 'core.js', format === 'cjs' ? LOCAL_GLOBALS : CREATE_REQUIRE);
  for (const entry of ENTRY_POINTS) {
    const isForJest = format === 'cjs' && entry === 'index';
    if (!isForJest) await bundle(format, `src/${entry}.ts`, `${entry}.js`);
  }
  for (const file of declarations) cpSync(join('dist/types', file), join('dist', format, file));
}
for (const [source, file] of Object.entries({ ...ON_DEMAND, ...FOR_JEST })) {
  await bundle('cjs', source, file, LOCAL_GLOBALS);
}
rmSync('dist/types', { recursive: true });
