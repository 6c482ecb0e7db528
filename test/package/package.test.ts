// Copied into each project of the package check, to be run and type-checked there.
import { Container, inject, injectable, multiInject, named, postConstruct } from 'inversify';
import { assertWired, AutoMocker, AutoMockerError, setupAutoMocker } from 'inversify-automocker';

const HAS_METADATA = true;
const REPO = Symbol('Repo');

interface Repo {
  find(id: number): Promise<string>;
}

abstract class Clock {
  abstract now(): number;
}

@injectable()
class Titles {
  constructor(@inject(REPO) private readonly repo: Repo) {}

  async of(id: number): Promise<string> {
    return (await this.repo.find(id)).toUpperCase();
  }
}

@injectable()
class Report {
  isReady = false;

  constructor(
    @inject(Titles) readonly titles: Titles,
    @inject(REPO) @named('old') readonly oldRepo: Repo,
    @multiInject('Plugin') readonly plugins: object[],
    @inject(Clock) readonly clock: Clock,
    @inject('Width') readonly width: number,
  ) {}

  @postConstruct()
  start(): void {
    this.isReady = true;
  }
}

// Reading a default takes the parser, so this tests that it loads.
class Page {
  constructor(readonly size = 20) {}
}

describe('the installed package', () => {
  const automocker = setupAutoMocker(Report);

  test('builds a graph on typed mocks', async () => {
    automocker.getMock<Repo>(REPO).find.calledWith(1).mockResolvedValue('tea');
    // @ts-expect-error -- a clock tells numbers
    automocker.getMock(Clock).now.mockReturnValue('noon');
    const report = automocker.classUnderTest;
    expect(await report.titles.of(1)).toBe('TEA');
    expect([report.isReady, report.plugins.length]).toEqual([true, 1]);
    expect(report.clock).toBeInstanceOf(Clock);
    expect(String(report.width)).toBe(HAS_METADATA ? '0' : 'Width');
  });

  test('finds parameters by name in what the compiler made', () => {
    expect(automocker.create(Report, { args: { width: 80 } }).width).toBe(80);
    expect(automocker.create(Page, { args: { size: 5 } }).size).toBe(5);
  });
});

test('a parent is used and checked', () => {
  const parent = new Container();
  parent.bind(Titles).toSelf();
  expect(() => assertWired({ parent })).toThrow('Titles → Repo');
  const repo = new AutoMocker({ parent, mocks: 'strict' }).get<Repo>(REPO);
  expect(() => repo.find(7)).toThrow(AutoMockerError);
});
