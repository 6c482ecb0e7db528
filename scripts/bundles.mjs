// The JavaScript in dist/cjs and dist/esm. It is bundled, because a runner loads each file anew for
// every test file.
import { mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, posix, resolve } from 'node:path';
import { build } from 'esbuild';

const require = createRequire(import.meta.url);
export const ENTRY_POINTS = [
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

export default async function writeBundles() {
  // In CommonJS, the entry point for Jest is a loader, which src/compile-once.ts explains.
  await Promise.all([
    ...['core', ...ENTRY_POINTS].flatMap((source) => [
      bundle('cjs', source, source === 'index' ? 'jest' : source),
      bundle('esm', source),
    ]),
    bundle('cjs', 'compile-once', 'index', { external: ['./jest.js'] }),
    bundle('cjs', 'kits/typeorm/pglite/worker', 'kits/pglite-worker'),
    bundle('esm', 'parser/acorn', 'acorn'),
    bundle('esm', 'parser/acorn-on-node', 'acorn-on-node', { banner: { js: CREATE_REQUIRE } }),
  ]);
  write('dist/cjs/package.json', JSON.stringify({ type: 'commonjs' }));
  write('dist/esm/package.json', JSON.stringify({ type: 'module', imports: { '#acorn': PARSER } }));
}
