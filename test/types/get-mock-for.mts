import { AutoMocker, setupAutoMocker, type Mocked } from 'inversify-automocker';
import { exactly, type Clock, type Repo } from './model.mjs';

declare class Base {
  private readonly inherited: Clock;
}
declare class Shop extends Base {
  readonly open: Clock;
  protected readonly clock: Clock;
  private readonly repo: Repo;
  private readonly spare?: Repo;
  private readonly plugins: Clock[];
  private readonly extras?: readonly Clock[];
  private readonly makeClock: (zone: string) => Clock;
}

const automocker = new AutoMocker(Shop);

exactly<Mocked<Clock>>()(automocker.getMockFor('open'));
exactly<Mocked<Clock>>()(automocker.getMockFor('clock'));
exactly<Mocked<Repo>>()(automocker.getMockFor('repo'));
exactly<Mocked<Clock>>()(automocker.getMockFor('inherited'));
exactly<Mocked<Repo>>()(automocker.getMockFor('spare'));
exactly<Mocked<Clock>>()(automocker.getMockFor('plugins'));
exactly<Mocked<Clock>>()(automocker.getMockFor('extras'));
exactly<Mocked<Repo>>()(setupAutoMocker(Shop).getMockFor('repo'));
automocker.getMockFor('makeClock').calledWith('UTC').mockReturnValue(automocker.getMockFor('open'));

// Where there is no member to read, a type argument says what the mock is.
exactly<unknown>()(automocker.getMockFor('parameter'));
exactly<unknown>()(automocker.getMockFor(0));
exactly<unknown>()(new AutoMocker('Shop').getMockFor('repo'));
exactly<Mocked<Clock>>()(automocker.getMockFor<Clock>('parameter'));
exactly<Mocked<Clock>>()(automocker.getMockFor<Clock>(0));
exactly<Mocked<Clock>>()(automocker.getMockFor<Clock>('repo'));
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- as users write it
automocker.getMockFor<any>('parameter').anything.mockClear();

// @ts-expect-error a wrong result
automocker.getMockFor('repo').find.mockResolvedValue('order');
