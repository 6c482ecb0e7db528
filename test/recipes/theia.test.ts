// Theia's own classes and wiring, tested as the author of an extension would.
import 'reflect-metadata';
import * as theia from '@theia/core';
import { ILoggerServer } from '@theia/core/lib/common/logger-protocol';
import { ChannelMultiplexer } from '@theia/core/lib/common/message-rpc/channel';
import { bindLogger } from '@theia/core/lib/node/logger-backend-module';
import { Container } from 'inversify';
import { AutoMocker } from 'inversify-automocker';

const { CommandContribution, CommandRegistry } = theia;

test("getMockFor finds a named property among Theia's protected members", () => {
  const automocker = new AutoMocker(CommandRegistry);

  automocker.classUnderTest.registerCommand({ id: 'save' });
  automocker.classUnderTest.registerCommand({ id: 'save' });

  expect(automocker.getMockFor('logger').warn).toHaveBeenCalledWith(
    expect.stringContaining('save is already registered'),
  );
});

describe.each(['bindContributionProvider', 'bindRootContributionProvider'] as const)(
  'a contribution point from %s',
  (binder) => {
    const wire = (container: Container) => theia[binder](container, CommandContribution);

    test.each(['wire', 'parent'])('collects an override when it comes as %s', (option) => {
      const parent = new Container();
      wire(parent);
      const wiring = option === 'wire' ? { wire } : { parent };
      const automocker = new AutoMocker(CommandRegistry, { ...wiring, overridesAreBound: true });
      const contribution = automocker.addMock<theia.CommandContribution>(CommandContribution);

      automocker.classUnderTest.onStart();

      expect(contribution.registerCommands).toHaveBeenCalledWith(automocker.classUnderTest);
    });

    test('makes verify name overridesAreBound if that is off', () => {
      const automocker = new AutoMocker(CommandRegistry, { wire });
      automocker.addMock(CommandContribution);

      automocker.classUnderTest.onStart();

      expect(() => automocker.verify()).toThrow('overridesAreBound: true');
    });
  },
);

test('a logger that Theia builds in a container of its own logs to the mocked server', async () => {
  const wire = (container: Container) => bindLogger(container.bind.bind(container));
  const automocker = new AutoMocker({ wire }).useMock(ILoggerServer, 'recursive');
  const server = automocker.getMock<ILoggerServer>(ILoggerServer);
  server.getLogLevel.mockResolvedValue(theia.LogLevel.INFO);

  const logger = automocker.get<theia.ILogger>(theia.ILogger, { name: 'search' });
  await logger.warn('Slow');

  expect(server.log).toHaveBeenCalledWith('search', theia.LogLevel.WARN, 'Slow', []);
});

test('a class with no decorators gets a mock for its parameter', () => {
  const automocker = new AutoMocker(ChannelMultiplexer, { mocks: 'recursive' });
  const channel = automocker.getMockFor('underlyingChannel');
  const unsubscribe = jest.fn();
  channel.onMessage.mockReturnValue({ dispose: unsubscribe });

  automocker.classUnderTest.dispose();

  expect(unsubscribe).toHaveBeenCalledTimes(1);
});
