import { inject, injectable, unmanaged } from 'inversify';
import { AutoMocker } from 'inversify-automocker';
import { expectError, inheritInjections, isMock, thrownBy, tick } from '../support';
import { MAILER, REPO } from '../support/shop';

@injectable()
class Transfer {
  constructor(
    @inject(REPO) readonly from,
    /* a comment, with (brackets) */ @inject(REPO) readonly to,
    @unmanaged() readonly note,
    @inject(MAILER) readonly mailer,
  ) {
    for (const [name, value] of Object.entries({ from, to, mailer })) {
      if (!value) throw new Error(`${name} is required`);
    }
  }
}

/** A class with exactly this source, whose first two parameters are injected. */
function compiled(source) {
  const type = new Function('cov_1x', 'Base', `return ${source}`)(
    () => ({ s: [0], f: [0] }),
    Transfer,
  );
  for (const index of [0, 1]) inject(REPO)(type, undefined, index);
  injectable()(type);
  return type;
}

describe('create with args', () => {
  test('sets parameters by name or index, unmanaged ones too', () => {
    const automocker = new AutoMocker();
    const transfer = automocker.create(Transfer, { args: { to: 'savings', 2: 'rent' } });
    expect({ ...transfer }).toEqual({
      from: automocker.getMock(REPO),
      to: 'savings',
      note: 'rent',
      mailer: automocker.getMock(MAILER),
    });
    expect(transfer.constructor).toBe(Transfer);
  });

  test('does not ask for what it is given, or change the next instance', () => {
    const automocker = new AutoMocker();
    automocker.create(Transfer, { args: { mailer: 'given' } });
    automocker.inject(MAILER, 'injected');
    expect(automocker.create(Transfer, { args: { note: '' } }).mailer).toBe('injected');
  });

  test('fills a class that has no decorators', () => {
    class Plain {
      constructor(readonly size) {}
    }
    expect(new AutoMocker().create(Plain, { args: { size: 0 } }).size).toBe(0);
  });

  test('lists the real names for an unknown one', () => {
    const create = (args) => () => new AutoMocker().create(Transfer, { args });
    expectError(create({ form: 1 }), 'INVALID_ARGUMENT', "'form'", '0: from', '3: mailer');
    expectError(create({ 9: 1 }), 'INVALID_ARGUMENT', "'9'", '0: from');
    expectError(create({ 0: 1, from: 1 }), 'INVALID_ARGUMENT', 'given twice');
  });

  test('finds the names of an inherited constructor', () => {
    @injectable()
    @inheritInjections()
    class Standing extends Transfer {
      interval = 7;
    }
    expect(new AutoMocker().create(Standing, { args: { to: 'savings' } }).to).toBe('savings');
  });

  test.each([
    "class { constructor(a = [1, ')'], /* x, */ b = () => {}) { this.b = b; } }",
    'class { m(x, y) {} static constructor(z) {} constructor({ p, q }, b) { this.b = b; } }',
    'class { #p = "constructor(x, y)"; constructor(a, b, ...rest) { this.b = b; } }',
    'class { constructor(a, b = (cov_1x().s[0]++, 1)) { cov_1x().f[0]++; this.b = b; } }',
    'function Old(a, // first\n b) { this.b = b; }',
  ])('reads %s', (source) => {
    expect(new AutoMocker().create(compiled(source), { args: { b: 5 } }).b).toBe(5);
  });

  test('names the call that got no class', async () => {
    expectError(() => new AutoMocker().create('Transfer'), 'INVALID_ARGUMENT', 'create(');
    const later = async () => new AutoMocker().createAsync('Transfer');
    await expect(later()).rejects.toThrow('createAsync(');
  });

  test('spreads a rest parameter', () => {
    const type = compiled('class { constructor(a, b, ...rest) { this.rest = rest; } }');
    expect(new AutoMocker().create(type, { args: { rest: [1, 2] } }).rest).toEqual([1, 2]);
  });
});

describe('testConstructorParameters', () => {
  test('builds with each parameter null in turn', () => {
    const outcomes = [];
    new AutoMocker(Transfer).testConstructorParameters(({ name, index, construct }) => {
      outcomes.push([
        index,
        name,
        name === 'note' ? construct().note : thrownBy(construct).message,
      ]);
    });
    expect(outcomes).toEqual([
      [0, 'from', 'from is required'],
      [1, 'to', 'to is required'],
      [2, 'note', null],
      [3, 'mailer', 'mailer is required'],
    ]);
  });

  test('takes custom values, and awaits an asynchronous check', async () => {
    const built = [];
    const automocker = new AutoMocker('Bound').useReal('Bound', Transfer);
    await automocker.testConstructorParameters(
      async ({ construct }) => built.push(await construct()),
      { invalid: ({ name }) => `bad ${name}`, valid: ({ index }) => (index ? 'good' : undefined) },
    );
    expect(built).toHaveLength(4);
    expect(built[1]).toMatchObject({ to: 'bad to', note: 'good', mailer: 'good' });
    expect(isMock(built[1].from)).toBe(true);
  });

  test('waits for each check before the next, and passes its failure on', async () => {
    const checked = [];
    const check = async ({ name }) => {
      await tick();
      checked.push(name);
      if (name === 'to') throw new Error('accepted');
    };
    const checking = new AutoMocker(Transfer).testConstructorParameters(check);
    await expect(checking).rejects.toThrow('accepted');
    expect(checked).toEqual(['from', 'to']);
  });

  test('takes undefined for an invalid value', () => {
    const messages = [];
    new AutoMocker(Transfer).testConstructorParameters(
      ({ name, construct }) => name === 'to' && messages.push(thrownBy(construct).message),
      { invalid: () => undefined },
    );
    expect(messages).toEqual(['to is required']);
  });

  test('needs a check, and a subject that is a class', () => {
    const withoutCheck = () => new AutoMocker(Transfer).testConstructorParameters();
    expectError(withoutCheck, 'INVALID_ARGUMENT', 'check');
    expectError(() => new AutoMocker('Name').testConstructorParameters(() => 0), 'UNBOUND_SUBJECT');
  });

  test('refuses a constructor without parameters', () => {
    const automocker = new AutoMocker(
      class Bare {
        run() {}
      },
    );
    expectError(() => automocker.testConstructorParameters(() => 0), 'INVALID_ARGUMENT', 'Bare');
  });
});
