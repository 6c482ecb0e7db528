const { join } = require('node:path');
const { projects } = require('../../jest.config.js');

const [{ transform }] = projects;
const INVERSIFY_8 = require.resolve('inversify', { paths: [join(__dirname, '../..')] });

function project(displayName, inversify, globs) {
  return {
    displayName,
    testMatch: globs.map((glob) => `<rootDir>/${glob}.test.ts`),
    moduleNameMapper: { '^inversify$': inversify },
    transform,
    // Inversify 8, and the uuid that GLSP uses, have only ES modules.
    transformIgnorePatterns: ['/node_modules/(?!(.*/)?(uuid|inversify|@inversifyjs)/)'],
  };
}

module.exports = {
  testTimeout: 30_000,
  projects: [
    project('6', '<rootDir>/node_modules/inversify', ['*', 'generated/6/*']),
    project('7', 'inversify-7', ['generated/7/*']),
    project('8', INVERSIFY_8, ['generated/8/*']),
  ],
};
