import { BaseSequencer } from 'vitest/node';

class ByName extends BaseSequencer {
  sort(files) {
    return files.toSorted((a, b) => a.moduleId.localeCompare(b.moduleId));
  }
}

export default {
  test: {
    include: ['bench/generated/*.mjs'],
    globals: true,
    setupFiles: ['reflect-metadata'],
    fileParallelism: false,
    sequence: { sequencer: ByName },
    // Node loads these by itself, as it would an installed package.
    server: { deps: { external: [/\/dist\//, /\/bench\/[^/]+\.js$/] } },
  },
};
