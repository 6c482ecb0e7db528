import type { ServiceIdentifier } from 'inversify';

export interface Order {
  id: string;
  email: string;
  skus: string[];
}

export interface OrderRepo {
  find(id: string): Promise<Order | undefined>;
  save(order: Order, total: number): Promise<void>;
  remove(id: string): Promise<void>;
}

export interface Catalogue {
  /** In cents. */
  priceOf(sku: string): number;
}

export interface Mailer {
  send(to: string, text: string): Promise<void>;
}

export interface Logger {
  info(text: string): void;
}

export interface Config {
  readonly ordersFolder: string;
  readonly mailUrl: string;
}

export type Files = Pick<typeof import('node:fs/promises'), 'readFile' | 'writeFile' | 'rm'>;

// A typed identifier gives a typed mock, with no type argument at the call.
export const TYPES = {
  Repo: Symbol.for('Repo') as ServiceIdentifier<OrderRepo>,
  Catalogue: Symbol.for('Catalogue') as ServiceIdentifier<Catalogue>,
  Mailer: Symbol.for('Mailer') as ServiceIdentifier<Mailer>,
  Logger: Symbol.for('Logger') as ServiceIdentifier<Logger>,
  Config: Symbol.for('Config') as ServiceIdentifier<Config>,
  Files: Symbol.for('Files') as ServiceIdentifier<Files>,
  Fetch: Symbol.for('Fetch') as ServiceIdentifier<typeof fetch>,
} as const;
