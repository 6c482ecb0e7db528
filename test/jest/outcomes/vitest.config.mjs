import { resolve } from 'node:path';

export default {
  resolve: {
    alias: [
      { find: /^inversify-automocker$/, replacement: resolve('../../../dist/esm/vitest.js') },
    ],
  },
  test: { globals: true, include: ['{cases,endings,retries}.js'], mockReset: true },
};
