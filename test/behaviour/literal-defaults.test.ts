// An optional parameter keeps a default that is a literal, even if its type was not recorded.
import { inject, injectable, optional } from 'inversify';
import { AutoMocker } from 'inversify-automocker';
import { inheritInjections, isMock, moduleOf } from '../support';

const compile = (source, Base?) =>
  new Function('Base', 'cov_1', 'LIMIT', `return ${source}`)(
    Base,
    () => ({ b: [[0, 0]], s: [0] }),
    5,
  );

/** Parameter 0 is required, and the others are optional. */
function decorated(source, ids = ['Repo', 'Value']) {
  const type = compile(source);
  Reflect.defineMetadata(
    'design:paramtypes',
    ids.map(() => Object),
    type,
  );
  ids.forEach((id, index) => {
    inject(id)(type, undefined, index);
    if (index > 0) optional()(type, undefined, index);
  });
  injectable()(type);
  return type;
}

/** What compilers, minifiers and coverage make of `constructor(repo, value = DEFAULT)`. */
const SHAPES = [
  'class { constructor(repo, value = DEFAULT) { this.value = value; } }',
  'class { constructor(repo, value = /* istanbul ignore next */ (cov_1().b[0][0]++, DEFAULT)) { this.value = value; } }',
  'function (repo, value) { if (value === void 0) { value = DEFAULT; } this.value = value; }',
  'function (repo, value) { if (value === void 0) { cov_1().b[0][0]++; cov_1().s[0]++; value = DEFAULT; } this.value = value; }',
  'function(r,v){void 0===v&&(v=DEFAULT),this.value=v}',
  'function(r,v){v===void 0&&(v=DEFAULT),this.value=v}',
  'function (repo) { var value = arguments.length > 1 && arguments[1] !== undefined ? arguments[1] : DEFAULT; this.value = value; }',
  'class{constructor(r){this.value=arguments.length>1&&void 0!==arguments[1]?arguments[1]:DEFAULT}}',
];
const LITERALS = [
  '3',
  '0',
  '-1.5',
  '3e4',
  '.5',
  '0xff',
  '1_000',
  "''",
  '"a (b), \\"c\\";"',
  '`$5`',
  'true',
  'false',
  '!0',
  '!1',
];
const OTHERS = [
  '{}',
  '[]',
  'null',
  'LIMIT',
  '3 * LIMIT',
  '`${LIMIT}`',
  '"a".repeat(2)',
  '!LIMIT',
  'new Map()',
  '() => 3',
];

describe.each(SHAPES)('%s', (shape) => {
  const valueWith = (text) =>
    new AutoMocker(decorated(shape.replace('DEFAULT', () => text))).classUnderTest.value;

  test('keeps a literal', () => {
    expect(LITERALS.map(valueWith)).toEqual(LITERALS.map((text) => compile(text)));
  });

  test('gets a mock in place of any other default', () => {
    expect(OTHERS.filter((text) => !isMock(valueWith(text)))).toEqual([]);
  });
});

test.each([
  ['arguments.length>1&&void 0!==arguments[1]&&arguments[1]', false],
  ['!(arguments.length>1&&void 0!==arguments[1])||arguments[1]', true],
  ['!(arguments.length>1)||void 0===arguments[1]||arguments[1]', true],
])('a boolean that a minifier wrote as %s is kept', (code, value) => {
  const type = decorated(`function(r){var v=${code};this.value=v}`);
  expect(new AutoMocker(type).classUnderTest.value).toBe(value);
});

@injectable()
class Client {
  constructor(
    @inject('Repo') readonly repo,
    @inject('Retries') @optional() readonly retries = 3,
    @inject('Timeout') readonly timeout = 100,
  ) {}
}

test('an override or a binding still wins, and a required parameter still gets a mock', () => {
  const modules = [moduleOf(({ bind }) => bind('Retries').toConstantValue(7))];
  const client = new AutoMocker(Client).classUnderTest;
  expect([client.retries, isMock(client.timeout)]).toEqual([3, true]);
  expect(new AutoMocker(Client).inject('Retries', 5).classUnderTest.retries).toBe(5);
  expect(new AutoMocker(Client, { modules }).classUnderTest.retries).toBe(7);
});

test('it is kept in a dependency, beside args, and by create', () => {
  const args = { repo: 1 };
  expect(new AutoMocker().get(Client).retries).toBe(3);
  expect(new AutoMocker(Client, { args }).classUnderTest.retries).toBe(3);
  expect(new AutoMocker().create(Client, { args }).retries).toBe(3);
});

test.each([
  'class extends Base {}',
  'class extends Base { constructor(...args) { super(...args); this.count = 0; } }',
])('it is inherited by %s', (source) => {
  const type = compile(source, decorated(SHAPES[0].replace('DEFAULT', '3')));
  inheritInjections()(type);
  injectable()(type);
  expect(new AutoMocker(type).classUnderTest.value).toBe(3);
});

test('of two parameters that ask for one identifier, only the one with the literal goes without', () => {
  const source =
    'class { constructor(repo, first, second = 3) { this.values = [first, second]; } }';
  const type = decorated(source, ['Repo', 'Value', 'Value']);
  const [first, second] = new AutoMocker(type).classUnderTest.values;
  expect([isMock(first), second]).toEqual([true, 3]);
});

test('the default of an inner function does not count', () => {
  const type = decorated(
    'function (repo, value) { this.run = function (value) { if (value === void 0) { value = 3; } }; this.value = value; }',
  );
  expect(isMock(new AutoMocker(type).classUnderTest.value)).toBe(true);
});
