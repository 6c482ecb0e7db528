// The limits of mocks that docs/limits.md lists, and the ways round them.
import { AutoMocker } from 'inversify-automocker';
import { any } from 'jest-mock-extended';
import { of } from 'rxjs';

let find;
beforeEach(() => {
  find = new AutoMocker().getMock('Repo').find;
});

test('a default is a first calledWith that matches anything', () => {
  find.calledWith(any()).mockReturnValue('default');
  find.calledWith(1).mockReturnValue('one');
  expect([find(1), find(2)]).toEqual(['one', 'default']);
});

test('undefined stands for an argument that must be absent', () => {
  find.calledWith(1, undefined).mockReturnValue('one');
  expect([find(1), find(1, 'more')]).toEqual(['one', undefined]);
});

test('objectContaining compares by value', () => {
  find.calledWith(expect.objectContaining({ id: 1 })).mockReturnValue('one');
  expect([find({ id: 1 }), find({ id: 2 })]).toEqual(['one', undefined]);
});

test('mockImplementation gets this', () => {
  find.mockImplementation(function () {
    return this.id;
  });
  expect({ id: 1, find }.find()).toBe(1);
});

test('an assertion on a whole mock is about calls of the mock itself, and calls sees the rest', () => {
  const automocker = new AutoMocker();
  const mailer = automocker.get('Mailer');
  mailer.send();
  expect(mailer).not.toHaveBeenCalled();
  expect(automocker.calls(mailer)).toEqual([{ path: 'Mailer.send', args: [] }]);
});

test('subscribe takes a mock for a callback, and an object of its members for an observer', () => {
  const automocker = new AutoMocker();
  const observer = automocker.get('Observer');
  of(1).subscribe(observer);
  of(2).subscribe({ next: observer.next });
  expect(automocker.calls()).toEqual([
    { path: 'Observer', args: [1] },
    { path: 'Observer.next', args: [2] },
  ]);
});
