import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';

/** The same behaviour suite as on Jest, with the Vitest entry point in place of the main one. */
function project(name, inversify, folders = []) {
  return {
    resolve: {
      alias: [
        { find: /^inversify-automocker$/, replacement: resolve('dist/esm/vitest.js') },
        { find: /^inversify$/, replacement: inversify },
      ],
    },
    test: {
      name,
      globals: true,
      setupFiles: ['reflect-metadata'],
      include: ['test/behaviour', 'test/kits', ...folders].map((each) => `${each}/*.test.{ts,tsx}`),
    },
  };
}

export default defineConfig({
  test: {
    projects: [
      project('6', 'inversify-6'),
      project('7', 'inversify-7'),
      project('8', 'inversify', ['test/vitest']),
    ],
  },
});
