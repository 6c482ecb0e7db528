// The behaviour suite in Chromium.
import { resolve } from 'node:path';
import { playwright } from '@vitest/browser-playwright';
import { launchOptions } from './chromium.mjs';

/** Stands in for Node's own modules. A test that calls one is reported as skipped. */
const skipWhatNeedsNode = {
  name: 'skip-what-needs-node',
  enforce: 'pre',
  // Vitest's `define` would make a global `process`, and so hide any use of it in the build.
  transform: (code, id) =>
    /\/test\/(behaviour|support)\//.test(id) && code.includes('process.env')
      ? code.replaceAll('process.env', 'import.meta.env')
      : undefined,
  resolveId: (id, importer) =>
    id.startsWith('node:') && /\.test\.tsx?$/.test(importer) ? `\0skip-${id}` : undefined,
  async load(id) {
    if (!id.startsWith('\0skip-')) return undefined;
    const name = id.slice('\0skip-'.length);
    const exports = Object.keys(await import(name)).map((key) => `skip as ${key}`);
    return `
      import { TestRunner } from 'vitest';
      const skip = new Proxy(() => TestRunner.getCurrentTest().context.skip('It needs ${name}.'), {
        get: () => skip,
      });
      export { ${exports.join()} };`;
  },
};

function project(name, inversify, more = []) {
  return {
    plugins: [skipWhatNeedsNode],
    cacheDir: `node_modules/.vite/browser-${name}`,
    resolve: {
      alias: [
        { find: /^inversify-automocker$/, replacement: resolve('dist/esm/vitest.js') },
        { find: /^jest-mock-extended$/, replacement: 'vitest-mock-extended' },
        { find: /^inversify$/, replacement: inversify },
      ],
    },
    test: {
      name: `v${name}`,
      globals: true,
      setupFiles: ['reflect-metadata'],
      include: ['test/behaviour/*.test.ts', ...more],
      browser: {
        enabled: true,
        headless: true,
        screenshotFailures: false,
        provider: playwright({ launchOptions }),
        instances: [{ browser: 'chromium' }],
      },
    },
  };
}

export default {
  test: {
    projects: [
      project('6', 'inversify-6'),
      project('7', 'inversify-7'),
      project('8', 'inversify', ['test/kits/http.test.ts']),
    ],
  },
};
