// Our peer dependencies: which version is installed, and what to say if one is missing.
import { nodeModule } from './node.js';

const INSTALL_PGLITE = '--save-dev @electric-sql/pglite pg';
const REACT = '--save-dev @testing-library/react @testing-library/dom react react-dom';

/** What to install, where that is more than the package itself as a development dependency. */
const INSTALL: Record<string, string> = {
  inversify: 'inversify reflect-metadata',
  sinon: '--save-dev sinon @types/sinon',
  typeorm: '--save-dev typeorm sql.js',
  '@electric-sql/pglite': INSTALL_PGLITE,
  pg: INSTALL_PGLITE,
  react: REACT,
  '@testing-library/react': REACT,
};

/** The error to throw in place of `error`, with which the peer failed to load. */
export function failedToLoad(name: string, error: unknown): unknown {
  const isMissing = /cannot find|could not resolve|failed to (load|resolve)|tried to access/i;
  if (!isMissing.test(String(error))) return error;
  const advice = `Run: npm install ${INSTALL[name] ?? `--save-dev ${name}`}`;
  return new Error(`inversify-automocker cannot load ${name}. ${advice}`, { cause: error });
}

/** Most packages export neither their version nor their package.json, so we look above the entry. */
export function installedVersion(name: string): string | undefined {
  const [fs, module, path] = [nodeModule('fs'), nodeModule('module'), nodeModule('path')];
  if (!fs || !module || !path) return undefined;
  try {
    let folder = module.createRequire(import.meta.url).resolve(name);
    while (folder !== (folder = path.dirname(folder))) {
      const file = path.join(folder, 'package.json');
      if (!fs.existsSync(file)) continue;
      const manifest = JSON.parse(fs.readFileSync(file, 'utf8')) as Record<string, string>;
      if (manifest['name'] === name) return manifest['version'];
    }
  } catch {
    // A bundler or an alias may have put the package where Node does not look.
  }
  return undefined;
}
