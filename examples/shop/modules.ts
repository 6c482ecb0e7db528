import files from 'node:fs/promises';
import { ContainerModule } from 'inversify';
import { FileOrderRepo } from './file-order-repo';
import { HttpMailer } from './http-mailer';
import { OrderService } from './order-service';
import { PriceList } from './price-list';
import { TYPES } from './types';

const PRICES: Record<string, number> = { tea: 450, kettle: 6000 };

export const ordersModule = new ContainerModule(({ bind }) => {
  bind(OrderService).toSelf();
  bind(PriceList).toSelf().inSingletonScope();
  bind(TYPES.Catalogue).toConstantValue({ priceOf: (sku) => PRICES[sku] });
  bind(TYPES.Repo).to(FileOrderRepo);
});

export const platformModule = new ContainerModule(({ bind }) => {
  bind(TYPES.Config).toConstantValue({ ordersFolder: '/orders', mailUrl: 'https://mail.example' });
  bind(TYPES.Files).toConstantValue(files);
  bind(TYPES.Fetch).toConstantValue(fetch);
  bind(TYPES.Mailer).to(HttpMailer);
  bind(TYPES.Logger).toConstantValue(console).whenNamed('audit');
});
