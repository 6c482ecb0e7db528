// The names of a constructor's parameters are read from the compiled class.
import { inject, injectable } from 'inversify';
import { AutoMocker } from 'inversify-automocker';
import { expectError } from '../support';

const compile = (source, Base = class {}) => new Function('Base', `return ${source}`)(Base);

function namesOf(type) {
  const names = [];
  new AutoMocker(type).testConstructorParameters(({ name }) => void names.push(name));
  return names;
}

const DECOYS = [
  '// constructor(wrong) {}\n',
  '/* }\n constructor(wrong) {} */',
  'text = "}; constructor(wrong) {}";',
  "text = '\\'; constructor(wrong) {';",
  'text = `${`}`}\n constructor(wrong) {} \\` ${{ a: "`" }.a}`;',
  'pattern = /[/}]; constructor(wrong) {}/;',
  'half(a, b) { return (a + b) / 2 + "/" + a[0] / b++ / 3; }',
  'check(a) { if (a) /}/.test(a); }',
  'check(a) { if (a) /[{(]/.test(a); }',
  'inner() { return class { constructor(wrong) {} }; }',
  'inner = { constructor(wrong) {} };',
  'inner = class {\n constructor(wrong) {}\n}\n',
  'inner = function constructor(wrong) {};',
  'static constructor(wrong) {}',
  'copy = () => new this.constructor(1);',
  'static { class Inner { constructor(wrong) {} } }',
];

describe.each(DECOYS)('in a class with %j', (decoy) => {
  test('the names are those of its own constructor, before that or after it', () => {
    const constructor = 'constructor(repo, clock) { this.repo = repo; }';
    for (const members of [
      `${decoy} ${constructor}`,
      `${decoy}\n${constructor}`,
      `${constructor} ${decoy}`,
    ]) {
      expect(namesOf(compile(`class Job { ${members} }`))).toEqual(['repo', 'clock']);
    }
  });

  test('the names are those of the base class if it has no constructor', () => {
    const Base = compile('class { constructor(repo) {} }');
    expect(namesOf(compile(`class extends Base { ${decoy} }`, Base))).toEqual(['repo']);
  });
});

test.each([
  'class{constructor(a,b){}}',
  'class { "constructor"(a, b) {} }',
  'class { constructor /* ) */ (a /* , c */, // d\n b,) /* { */ {} }',
  'class { constructor(a = ")", b = () => { c, d; }) {} }',
  'class extends class { constructor(wrong) {} } { constructor(a, b) { super(); } }',
  'class extends Object.assign(Base, { constructor(wrong) {} }) { constructor(a, b) { super(); } }',
  'class extends (0, Base) { constructor(a, b) { super(); } }',
  'function Old(a, b) { function inner(wrong) {} }',
  'function (a) { var b = arguments.length > 1 && arguments[1] !== undefined ? arguments[1] : {}; }',
  'function (a, b) { this.run = function () { var c = arguments.length > 2 && arguments[2] !== undefined ? arguments[2] : 1; }; }',
])('the names in %s are a and b', (source) => {
  expect(namesOf(compile(source))).toEqual(['a', 'b']);
});

describe.each([
  ['a proxy', (type) => new Proxy(type, {})],
  [
    'a function that constructs it',
    (type) =>
      Object.assign(compile('function (...args) { return new Base(...args); }', type), {
        prototype: type.prototype,
      }),
  ],
])('a class that a decorator replaced with %s', (_kind, wrap) => {
  const wrapped = () => wrap(compile('class Job { constructor(repo) { this.repo = repo; } }'));

  test('keeps its names', () => {
    const Job = wrapped();
    inject('Repo')(Job, undefined, 0);
    injectable()(Job);
    const automocker = new AutoMocker(Job);
    expect(automocker.getMockFor('repo')).toBe(automocker.getMock('Repo'));
    expect(automocker.classUnderTest.repo).toBe(automocker.getMock('Repo'));
    expect(automocker.create(Job, { args: { repo: 1 } }).repo).toBe(1);
  });

  test('keeps them without the decorators of Inversify, and for a subclass', () => {
    for (const type of [wrapped(), compile('class extends Base {}', wrapped())]) {
      const automocker = new AutoMocker(type);
      expect(automocker.getMockFor('repo')).toBe(automocker.classUnderTest.repo);
    }
  });
});

test('where the source hides the names, getMockFor says so and takes an index', () => {
  const Job = compile('class Job { constructor(...args) { [this.repo] = args; } }');
  inject('Repo')(Job, undefined, 0);
  injectable()(Job);
  const automocker = new AutoMocker(Job);
  const texts = ['does not show the name', 'parameter 0'];
  expectError(() => automocker.getMockFor('repo'), 'INVALID_ARGUMENT', ...texts);
  expect(automocker.getMockFor(0)).toBe(automocker.classUnderTest.repo);
});
