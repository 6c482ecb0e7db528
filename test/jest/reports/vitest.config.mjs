import { resolve } from 'node:path';

export default {
  resolve: { alias: { 'inversify-automocker': resolve('../../../dist/esm/vitest.js') } },
  test: { globals: true, hookTimeout: 2000, include: ['cases.js'] },
};
