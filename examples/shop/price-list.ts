import { inject, injectable } from 'inversify';
import { TYPES, type Catalogue } from './types';

@injectable()
export class PriceList {
  constructor(@inject(TYPES.Catalogue) private readonly catalogue: Catalogue) {}

  total(skus: string[]): number {
    const goods = skus.reduce((sum, sku) => sum + this.catalogue.priceOf(sku), 0);
    return goods + this.shipping(goods);
  }

  shipping(goods: number): number {
    return goods >= 5000 ? 0 : 400;
  }
}
