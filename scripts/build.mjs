// Builds dist/cjs and dist/esm. It bundles, because a runner loads each file anew for every test file.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, posix, resolve } from 'node:path';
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

const PEERS = Object.keys(require('../package.json').peerDependencies);

/** `export *` passes on no default, and under Vite no name of a CommonJS package. */
const NAMED_IMPORTS = { sinon: '{ default }', react: '{ createElement }' };

/** Node loads the parser when it is first needed. A browser or a bundler needs a static import. */
const PARSER = {
  node: { module: './acorn.js', default: './acorn-on-node.js' },
  default: './acorn.js',
};
const CREATE_REQUIRE =
  "import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);";

/** An import of one of our own files that stays an import. */
function link(file, outfile) {
  return { path: `./${posix.relative(posix.dirname(outfile), file)}`, external: true };
}

/**
 * Makes the import of a missing peer say what to install. CommonJS can catch the error. An ES
 * module fails before any code runs, but Node's message names the file that has the import.
 */
function importPeer(name, format, outfile) {
  if (format === 'cjs') return { path: name, namespace: 'peer' };
  const file = `dist/esm/npm-install-${name.replace('@', '').replace('/', '-')}.js`;
  write(file, `export ${NAMED_IMPORTS[name] ?? '*'} from '${name}';\n`);
  return link(file, outfile);
}

function requirePeer({ path }) {
  const contents = `try { module.exports = require('${path}'); }
    catch (error) { throw require('./src/platform/peers.ts').failedToLoad('${path}', error); }`;
  return { contents, resolveDir: '.' };
}

function routeImports(format, outfile) {
  const route = ({ path, kind }) => {
    if (kind !== 'import-statement') return undefined;
    if (PEERS.includes(path)) return importPeer(path, format, outfile);
    if (path === './core.js') return link(`dist/${format}/core.js`, outfile);
    if (path !== './acorn.js') return undefined;
    return format === 'cjs'
      ? { path: resolve('src/parser/acorn-on-node.ts') }
      : { path: '#acorn', external: true };
  };
  const setup = (plugin) => {
    plugin.onResolve({ filter: /./ }, route);
    plugin.onLoad({ filter: /./, namespace: 'peer' }, requirePeer);
  };
  return { name: 'route-imports', setup };
}

function bundle(format, source, name = source, options = {}) {
  const outfile = `dist/${format}/${name}.js`;
  const isModule = format === 'esm';
  return build({
    entryPoints: [`src/${source}.ts`],
    outfile,
    bundle: true,
    packages: 'external',
    platform: 'node',
    target: 'node20',
    format,
    // Jest needs a flag for `import()` in CommonJS, so there it becomes `require`.
    supported: { 'dynamic-import': isModule },
    define: { IS_ES_MODULE: `${isModule}`, ...(!isModule && { 'import.meta.url': '__filename' }) },
    plugins: [routeImports(format, outfile)],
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

// In CommonJS, the entry point for Jest is a loader, which src/compile-once.ts explains.
for (const format of ['cjs', 'esm']) {
  for (const source of ['core', ...ENTRY_POINTS]) {
    await bundle(format, source, format === 'cjs' && source === 'index' ? 'jest' : source);
  }
  for (const file of declarations) cpSync(join('dist/types', file), join('dist', format, file));
}
await bundle('cjs', 'compile-once', 'index', { external: ['./jest.js'] });
await bundle('cjs', 'kits/typeorm/pglite/worker', 'kits/pglite-worker');
await bundle('esm', 'parser/acorn', 'acorn');
await bundle('esm', 'parser/acorn-on-node', 'acorn-on-node', { banner: { js: CREATE_REQUIRE } });
write('dist/cjs/package.json', JSON.stringify({ type: 'commonjs' }));
write('dist/esm/package.json', JSON.stringify({ type: 'module', imports: { '#acorn': PARSER } }));
rmSync('dist/types', { recursive: true });
