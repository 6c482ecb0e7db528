import { inject, injectable, named } from 'inversify';
import { PriceList } from './price-list';
import { TYPES, type Logger, type Mailer, type Order, type OrderRepo } from './types';

@injectable()
export class OrderService {
  constructor(
    @inject(PriceList) private readonly prices: PriceList,
    @inject(TYPES.Repo) private readonly repo: OrderRepo,
    @inject(TYPES.Mailer) private readonly mailer: Mailer,
    @inject(TYPES.Logger) @named('audit') private readonly audit: Logger,
  ) {}

  async place(order: Order): Promise<number> {
    const total = this.prices.total(order.skus);
    await this.repo.save(order, total);
    await this.mailer.send(order.email, `Thank you for order ${order.id}.`);
    return total;
  }

  async cancel(id: string): Promise<void> {
    await this.repo.remove(id);
    this.audit.info(`Order ${id} was cancelled.`);
  }

  async remind(id: string): Promise<void> {
    const order = await this.repo.find(id);
    if (order) await this.mailer.send(order.email, `Order ${id} is waiting for you.`);
  }
}
