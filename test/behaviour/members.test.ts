// Members whose names mean something to other libraries.
import { AutoMocker } from 'inversify-automocker';
import { firstValueFrom, of } from 'rxjs';

test('schedule is an ordinary member, and RxJS still takes the mock for a value', async () => {
  const jobs = new AutoMocker().get('Jobs');
  jobs.schedule.mockReturnValue('scheduled');
  expect(await firstValueFrom(of(jobs))).toBe(jobs);
  expect(jobs.schedule('daily')).toBe('scheduled');
  expect(jobs.schedule.mock.calls).toEqual([['daily']]);
});

test('a mock that has schedule from its class or from stub is a scheduler', () => {
  class Scheduler {
    schedule() {}
  }
  const automocker = new AutoMocker();
  for (const scheduler of [automocker.getMock(Scheduler), automocker.stub('Id', new Scheduler())]) {
    of(1, scheduler).subscribe();
    expect(scheduler.schedule).toHaveBeenCalledTimes(1);
  }
});

test.each(['message', 'stack', 'calls'])('%s is an ordinary member', (key) => {
  const mock = new AutoMocker().get('Window');
  mock[key].mockReturnValue(1);
  expect(mock[key]()).toBe(1);
});

test('mocks leave the settings of stack traces as they were', () => {
  const settings = () => [Error.stackTraceLimit, Error.prepareStackTrace];
  const before = settings();
  new AutoMocker().get('Jobs').schedule.mockReturnValue(1);
  expect(settings()).toEqual(before);
});
