import files from 'node:fs/promises';
import { Container } from 'inversify';
import { HttpMailer } from './http-mailer';
import { ordersModule } from './modules';
import { TYPES } from './types';

/** Like many applications, the shop makes its own container, and builds its mailer at once. */
export function createApp(mailUrl = 'https://mail.example') {
  const container = new Container({ defaultScope: 'Singleton' });
  container.load(ordersModule);
  container.bind(TYPES.Config).toConstantValue({ ordersFolder: '/orders', mailUrl });
  container.bind(TYPES.Files).toConstantValue(files);
  container.bind(TYPES.Fetch).toConstantValue(fetch);
  container.bind(TYPES.Logger).toConstantValue(console).whenNamed('audit');
  const mailer = new HttpMailer(container.get(TYPES.Fetch), container.get(TYPES.Config));
  container.bind(TYPES.Mailer).toConstantValue(mailer);
  return container;
}
