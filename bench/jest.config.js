const { dirname } = require('node:path');
const { projects } = require('../jest.config.js');

function on(version, files) {
  const project = projects.find(({ displayName }) => displayName === version);
  const testMatch = files.map((file) => `<rootDir>/bench/${file}.bench.ts`);
  return { ...project, rootDir: dirname(__dirname), testMatch };
}

module.exports = {
  testTimeout: 600_000,
  // One file at a time, each in a new process, so that none inherits another's heap.
  maxWorkers: 1,
  workerIdleMemoryLimit: '1MB',
  projects: [on('8', ['warm', 'heap']), on('6', ['warm'])],
};
