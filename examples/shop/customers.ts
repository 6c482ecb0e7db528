import { inject, injectable } from 'inversify';
import { Column, Entity, Like, PrimaryGeneratedColumn, type Repository } from 'typeorm';

export const CUSTOMER_TABLE = Symbol.for('CustomerTable');

@Entity()
export class Customer {
  @PrimaryGeneratedColumn() id!: number;
  @Column('text', { unique: true }) email!: string;
}

@injectable()
export class Customers {
  constructor(@inject(CUSTOMER_TABLE) private readonly table: Repository<Customer>) {}

  register(email: string): Promise<Customer> {
    return this.table.save({ email: email.toLowerCase() });
  }

  countAt(domain: string): Promise<number> {
    return this.table.countBy({ email: Like(`%@${domain}`) });
  }
}
