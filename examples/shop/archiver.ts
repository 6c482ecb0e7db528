import { inject, injectable, named } from 'inversify';
import { TYPES, type Logger, type OrderRepo } from './types';

/** Moves orders from one repository to another. */
@injectable()
export class Archiver {
  constructor(
    @inject(TYPES.Repo) private readonly live: OrderRepo,
    @inject(TYPES.Repo) @named('archive') private readonly archive: OrderRepo,
  ) {
    if (!live) throw new TypeError('live is required');
    if (!archive) throw new TypeError('archive is required');
  }

  async move(id: string, log: Logger): Promise<boolean> {
    const order = await this.live.find(id);
    if (!order) {
      log.info(`There is no order ${id}.`);
      return false;
    }
    await this.archive.save(order, 0);
    await this.live.remove(id);
    return true;
  }
}
