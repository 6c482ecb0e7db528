import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';

/** The same behaviour suite as on Jest, with the Vitest packages in place of the Jest ones. */
function project(name, inversify, more = []) {
  return {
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
      include: ['test/{behaviour,kits,stubs,vitest}/*.test.{ts,tsx}', ...more],
    },
  };
}

export default defineConfig({
  test: {
    projects: [
      project('6', 'inversify-6'),
      project('7', 'inversify-7'),
      project('8', 'inversify', ['test/kits/*/*.test.ts']),
    ],
  },
});
