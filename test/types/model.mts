import type { ServiceIdentifier } from 'inversify';

export interface Order {
  id: number;
  lines: string[];
}

export interface Repo {
  readonly isOpen: boolean;
  readonly opened: Date;
  limits: { read: number; write: number };
  audit: { record(text: string): boolean };
  find(id: number): Promise<Order | undefined>;
  table(name: string): { count(): number };
  close?(): void;
  label?: string;
  read(key: string): string;
  read(keys: string[]): string[];
  load<T>(key: string): Promise<T>;
}

export const REPO: ServiceIdentifier<Repo> = Symbol('Repo');

export abstract class Clock {
  abstract now(): Date;
}

export class Till {
  #total = 0;
  private constructor(protected readonly repo: Repo) {}
  static open(float: number): boolean {
    return float > 0;
  }
  get isEmpty(): boolean {
    return this.#total === 0;
  }
  add(amount: number, note: string): number {
    return (this.#total += amount + note.length);
  }
}

/** Compiles only if the two types are the same, so `any` does not pass. */
export declare function exactly<Expected>(): <Actual>(
  value: Actual,
  ...mismatch: (<T>() => T extends Expected ? 1 : 2) extends <T>() => T extends Actual ? 1 : 2
    ? []
    : [never]
) => void;
