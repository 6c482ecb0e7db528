const { dirname } = require('node:path');
const { projects } = require('../jest.config.js');

function on(version, files) {
  const project = projects.find(({ displayName }) => displayName === version);
  const testMatch = files.map((file) => `<rootDir>/bench/${file}.bench.ts`);
  return { ...project, rootDir: dirname(__dirname), testMatch };
}

module.exports = {
  testTimeout: 600_000,
  projects: [on('8', ['typical', 'import', 'heap']), on('6', ['suites'])],
};
