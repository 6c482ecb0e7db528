module.exports = {
  ...require('../outcomes/jest.config.js'),
  testMatch: ['<rootDir>/test/jest/reports/cases.js'],
  testTimeout: 2000,
  resetMocks: false,
};
