import { AutoMocker } from 'inversify-automocker';
import { expectError } from '../support';
import { Oven } from '../support/oven';

jest.mock('../support/oven');

test("the prototype of a mocked module's class records and answers a mock's calls", () => {
  const oven = new AutoMocker({ mocks: 'strict' }).getMock(Oven);
  expectError(() => oven.heat(1), 'UNSTUBBED_CALL');
  Oven.prototype.heat.mockReturnValue('theirs').mockReturnValueOnce('once');
  oven.heat.mockReturnValueOnce('ours');
  expect([oven.heat(2), oven.heat(3), oven.heat(4)]).toEqual(['ours', 'once', 'theirs']);
  expect(Oven.prototype.heat.mock.calls).toEqual([[1], [2], [3], [4]]);
  expect(Oven.prototype.heat).toHaveReturnedWith('ours');
});
