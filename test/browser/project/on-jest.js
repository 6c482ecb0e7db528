require('reflect-metadata');
const { expect, test } = require('@jest/globals');
const { AutoMocker } = require('inversify-automocker');

class Job {
  constructor(queue) {
    this.next = () => queue.take();
  }
}

test('stubs a dependency that it finds by its name', () => {
  const automocker = new AutoMocker(Job);
  automocker.getMockFor('queue').take.mockReturnValue('first');
  expect(automocker.classUnderTest.next()).toBe('first');
});
