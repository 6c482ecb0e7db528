// The ways round that docs/limits.md gives for the faults of `calledWith`.
import { AutoMocker } from 'inversify-automocker';
import { any } from 'jest-mock-extended';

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
