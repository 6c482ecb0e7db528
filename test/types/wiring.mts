// The options for an application's own container, on each entry point.
import { Container, type ServiceIdentifier } from 'inversify';
import { Container as Container6 } from 'inversify-6';
import * as onJest from 'inversify-automocker';
import * as onSinon from 'inversify-automocker/sinon';
import * as onVitest from 'inversify-automocker/vitest';

declare class Orders {
  place(): number;
}
declare const DB: ServiceIdentifier<{ find(): number; retries: number }>;

new onJest.AutoMocker(Orders, { createContainer: () => new Container6() });
new onJest.AutoMocker({ createContainer: async () => new Container(), skipPostConstruct: false });
new onSinon.AutoMocker({ globalContainer: new Container() });
onJest.assertWired({ createContainer: () => new Container(), roots: [Orders, DB, 'name'] });
// @ts-expect-error It has to return a container.
new onJest.AutoMocker({ createContainer: () => undefined });

// A default gets the automocker of its own entry point, and fits any subject.
const shared: onJest.AutoMockerOptions = {
  defaults: (automocker) => automocker.getMock(DB).find.mockReturnValue(1),
};
new onJest.AutoMocker(Orders, shared).classUnderTest.place().toFixed();
onJest
  .setupAutoMocker(Orders, { ...shared, verify: true })
  .classUnderTest.place()
  .toFixed();
new onJest.AutoMocker({ defaults: (automocker) => shared.defaults?.(automocker) });
new onVitest.AutoMocker(Orders, { defaults: (it) => it.getMock(DB).find.mockReturnValue(1) });
onSinon.setupAutoMocker(Orders, { defaults: (it) => it.getMock(DB).find.returns(1) });
// @ts-expect-error It finds a number.
new onJest.AutoMocker(Orders, { defaults: (it) => it.getMock(DB).find.mockReturnValue('one') });
// @ts-expect-error It finds a number.
onSinon.setupAutoMocker({ defaults: (it) => it.getMock(DB).find.returns('one') });

// An editor may import the type of the options from another entry point.
declare const fixture: onJest.FixtureOptions<onVitest.AutoMocker<Orders>>;
new onVitest.AutoMocker(Orders, shared);
new onSinon.AutoMocker(shared);
onVitest.setupAutoMocker(Orders, fixture);
onSinon.setupAutoMocker(Orders, shared);

const later = onVitest.setupAutoMocker(Orders, () => ({
  mocks: 'strict',
  parent: new Container(),
  setup: (automocker) => automocker.classUnderTest.place(),
}));
later.classUnderTest.place().toFixed();
onJest.setupAutoMocker(() => ({ mocks: 'strict', defaults: (it) => it.getMock(DB) })).getMock(DB);

later.useFactory(DB, (_, real) => ({ ...real(), retries: 0 }));
later.useFactory(DB, async (_, real) => ({ ...(await real()), retries: 0 }));
// @ts-expect-error The retries are a number.
later.useFactory(DB, (_, real) => ({ ...real(), retries: 'none' }));
// @ts-expect-error It has no subject.
onJest.setupAutoMocker(() => ({})).classUnderTest.place();
