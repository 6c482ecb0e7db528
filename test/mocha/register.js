// Lets Mocha load TypeScript, and run the suite that was written for Jest on the Sinon entry.
const { readFileSync } = require('node:fs');
const { transformSync } = require('@swc/core');
const { toSinon } = require('./translate.js');
require('./globals.js');

const WRITTEN_FOR_JEST = /[\\/]test[\\/](behaviour|kits|support)[\\/]/;

require.extensions['.ts'] = (module, filename) => {
  const source = readFileSync(filename, 'utf8');
  const { code } = transformSync(WRITTEN_FOR_JEST.test(filename) ? toSinon(source) : source, {
    filename,
    sourceMaps: 'inline',
    module: { type: 'commonjs' },
    jsc: {
      target: 'es2022',
      parser: { syntax: 'typescript', decorators: true },
      transform: { legacyDecorator: true, decoratorMetadata: true, useDefineForClassFields: false },
    },
  });
  module._compile(code, filename);
};
process.setSourceMapsEnabled(true);
