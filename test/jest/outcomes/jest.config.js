const { projects } = require('../../../jest.config.js');

module.exports = {
  ...projects.find(({ displayName }) => displayName === '8'),
  rootDir: '../../..',
  testMatch: ['<rootDir>/test/jest/outcomes/{cases,endings,retries}.js'],
  resetMocks: true,
};
