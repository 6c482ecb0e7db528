import { inject, injectable } from 'inversify';

export const REPO = Symbol('Repo');
export const MAILER = Symbol('Mailer');

@injectable()
export class PriceList {
  constructor(@inject(REPO) readonly repo) {}

  priceOf(id) {
    return this.repo.find(id)?.price;
  }
}

@injectable()
export class OrderService {
  constructor(
    @inject(PriceList) readonly prices,
    @inject(REPO) readonly repo,
    @inject(MAILER) readonly mailer,
  ) {}

  place(id) {
    const price = this.prices.priceOf(id);
    this.mailer.send(id, price);
    return price;
  }
}

@injectable()
export class SqlRepo {
  find(id) {
    return { id, price: 10 };
  }
}
