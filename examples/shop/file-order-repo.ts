import { inject, injectable } from 'inversify';
import { TYPES, type Config, type Files, type Order, type OrderRepo } from './types';

@injectable()
export class FileOrderRepo implements OrderRepo {
  constructor(
    @inject(TYPES.Files) private readonly files: Files,
    @inject(TYPES.Config) private readonly config: Config,
  ) {}

  async find(id: string): Promise<Order | undefined> {
    try {
      return JSON.parse(await this.files.readFile(this.pathOf(id), 'utf8'));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
      throw error;
    }
  }

  save(order: Order, total: number): Promise<void> {
    return this.files.writeFile(this.pathOf(order.id), JSON.stringify({ ...order, total }));
  }

  remove(id: string): Promise<void> {
    return this.files.rm(this.pathOf(id));
  }

  private pathOf(id: string): string {
    return `${this.config.ordersFolder}/${id}.json`;
  }
}
