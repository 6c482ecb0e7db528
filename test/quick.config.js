// For `test:quick` and `test:watch`: the behaviour tests on one Inversify, after bundling `src` anew.
const { projects } = require('../jest.config.js');

const release = process.env.INVERSIFY ?? '8';
const project = projects.find(({ displayName }) => displayName === release);
if (!project) throw new Error(`INVERSIFY is ${release}, which is no project in jest.config.js.`);

module.exports = {
  ...project,
  rootDir: '..',
  testMatch: ['<rootDir>/test/behaviour/**/*.test.ts'],
  globalSetup: '<rootDir>/scripts/bundles.mjs',
  watchPathIgnorePatterns: ['<rootDir>/dist/'],
};
