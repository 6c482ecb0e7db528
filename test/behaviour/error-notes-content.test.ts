// What the note on an error from the build says, and what it leaves out.
import { inject, optional, unmanaged } from 'inversify';
import { AutoMocker } from 'inversify-automocker';
import { classOf, from, MAJOR, testIf, thrownBy } from '../support';

const running = (body, dependencies = ['Repo']) => classOf('Runs', dependencies, body);

const errorOf = (type, options) => thrownBy(() => new AutoMocker(type, options).classUnderTest);
const errorBelow = (type, options) => errorOf(classOf('Top', [type]), options);
const thrower = (error) => () => {
  throw error;
};
const CACHE = [inject('Cache'), optional()];

test.each([
  ['a string', 'refused'],
  ['an object without a message', { code: 7 }],
  ['an object whose message is no text', { message: 7 }],
])('%s is thrown as it is', (_title, value) => {
  const before = JSON.stringify(value);
  expect(errorBelow(running(thrower(value)))).toBe(value);
  expect(JSON.stringify(value)).toBe(before);
});

test('an object with only a message gets the note there, and no stack', () => {
  const error = errorBelow(running(thrower({ message: 'refused' })));
  expect([error.message.includes('Top → Runs'), error.stack]).toEqual([true, undefined]);
});

test('the stack has the note once, however often the error is thrown', () => {
  const error = Object.assign(new Error('refused'), { stack: 'Error: refused' });
  const { message } = errorBelow(running(thrower(error)));
  errorBelow(running(thrower(error)));
  expect([error.message, error.stack]).toEqual([message, `Error: ${message}`]);
  expect(message).not.toContain('had no stub');
  error.message = 'changed';
  expect(error.message).toBe('changed');
});

test('a strict failure gets the path, and our other errors say enough already', () => {
  const strict = errorBelow(
    running((repo) => repo.find()),
    { mocks: 'strict' },
  );
  expect(strict.message).toContain('Thrown while building');
  const ours = thrownBy(() => new AutoMocker().getMock());
  const { message } = ours;
  expect(errorBelow(running(thrower(ours))).message).toBe(message);
});

test('the subject gets a note only for a TypeError that follows a call without a stub', () => {
  const afterCall = (repo) => thrower(new RangeError('refused'))(repo.find());
  expect(errorOf(running(afterCall, ['Repo', CACHE])).message).toBe('refused');
  expect(errorOf(running(thrower(new TypeError('refused')))).message).toBe('refused');
});

test.each([
  ['loose', 'returned undefined', /stub\(…\), or pass \{ mocks: 'recursive' \}\.$/],
  ['recursive', 'returned a mock', /stub\(…\)\.$/],
])('it says what a %s mock returned, and what to do', (mocks, returned, advice) => {
  const afterCall = (repo) => thrower(new TypeError('refused'))(repo.find());
  const { message } = errorOf(running(afterCall), { mocks });
  expect(message).toContain(returned);
  expect(message).toMatch(advice);
});

test('only the optional dependencies that got mocks are named, with the calls on any dependency', () => {
  const dependencies = ['Repo', CACHE, [inject('Clock'), optional()], 'Real'];
  const wire = (container) => {
    container.bind('Clock').toConstantValue({});
    container.bind('Real').toConstantValue({});
  };
  const afterCall = (repo) => thrower(new RangeError('refused'))(repo.find());
  const { message } = errorBelow(running(afterCall, dependencies), { wire });
  expect(message.match(/^\w+ is @optional/gm)).toEqual(['Cache is @optional']);
  expect(message).toContain('Repo.find()');
  const crash = running((cache) => cache.read().size, [CACHE]);
  expect(errorOf(crash).message).toContain('Cache is @optional');
});

test('a value or a gap beside an optional mock does not spoil the note', () => {
  const crash = (cache) => cache.read().size;
  const automocker = new AutoMocker(running(crash, [CACHE, 'Port', [inject('Gone'), optional()]]));
  automocker.inject('Port', 80).omit('Gone');
  const wired = () => automocker.classUnderTest;
  expect(thrownBy(wired).message).toContain('Cache.read()');
});

test('of a mock that the message quotes, it lists eight members, and no method', () => {
  const read = (config) => {
    config.load();
    for (let index = 0; index < 9; index++) void config[`flag${index}`];
    throw new Error(`Bad settings: ${config}`);
  };
  const { message } = errorOf(running(read, ['AppSettings']));
  const [, list] = /for data:\n\n(.*?)\n\n/s.exec(message);
  expect([list.split('\n').length, list.includes('load')]).toEqual([8, false]);
});

test('a dynamic value that reads undefined has no parameter to blame', () => {
  const wire = (container) =>
    container.bind('Made').toDynamicValue((context) => from(context).get('Repo').find().id);
  const { message } = errorOf('Made', { wire });
  expect([message.includes('Repo.find()'), message.includes('@unmanaged')]).toEqual([true, false]);
});

test.each([
  ['Firefox', 'can\'t access property "size", options is undefined'],
  ['Firefox, destructuring', 'options is undefined'],
  ['Firefox, destructuring a parameter', '(destructured parameter) is undefined'],
  ['Safari and Bun', "undefined is not an object (evaluating 'options.size')"],
  ['Safari and Bun, destructuring', "Cannot destructure property 'a' from null or undefined value"],
])('an @unmanaged parameter is blamed for an error in the words of %s', (_engine, words) => {
  const crash = running(thrower(new TypeError(words)), [[unmanaged()]]);
  expect(errorOf(crash).message).toContain('Parameter 0 is @unmanaged()');
});

test('an @unmanaged parameter is not blamed for a sentence that only ends in that word', () => {
  const crash = running(thrower(new TypeError('The port is undefined')), [[unmanaged()]]);
  expect(errorOf(crash).message).toBe('The port is undefined');
});

test('an @unmanaged parameter is blamed although the source does not name it', () => {
  const crash = running((_repo, options) => options.size, ['Repo', [unmanaged()]]);
  expect(errorOf(crash).message).toContain('Parameter 1 is @unmanaged()');
});

describe('a subclass without @injectFromBase', () => {
  class Base {
    @inject('Repo') repo;
    load = () => this.repo.find();
    refuse = thrower(new TypeError('refused'));
  }
  class Forgetful extends Base {}
  const call = (name) => thrownBy(() => new AutoMocker().callMethod(new Forgetful(), name)).message;

  testIf(MAJOR > 6, 'is blamed only for an error about undefined', () => {
    expect(call('load')).toContain('Forgetful lacks @injectFromBase()');
    expect(call('refuse')).toBe('refused');
  });
});
