import { AutoMocker } from 'inversify-automocker';
import { Archiver } from '../shop';

test('callMethod() fills in the parameters that the test does not care about', async () => {
  const automocker = new AutoMocker(Archiver);

  const wasMoved = await automocker.callMethod(automocker.classUnderTest, 'move', 'unknown');

  expect(wasMoved).toBe(false);
});
