require('reflect-metadata');
const { expect, test } = require('@jest/globals');
const { AutoMocker } = require('inversify-automocker');

class Job {
  // Reading a default takes the parser, so this tests that it loads.
  constructor(queue, count = 1) {
    this.next = () => queue.take(count);
  }
}

test('stubs a dependency that it finds by its name', () => {
  const automocker = new AutoMocker(Job);
  automocker.getMockFor('queue').take.mockReturnValue('first');
  expect(automocker.classUnderTest.next()).toBe('first');
});
