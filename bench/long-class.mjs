// The source of a subject of real size. No two are alike, so that no cache can serve a second file.
const DEPENDENCIES = 'repo mailer clock logger queue cache config audit rates store'.split(' ');

const methodOf = (name) => `
  /** Loads the orders of a customer, and adds up what isn't paid yet. */
  async ${name}(customerId, { currency = 'EUR', limit = 20 } = {}) {
    if (!/^[a-z]{2}-\\d+$/.test(customerId)) {
      throw new Error(\`${name}: \${customerId} is no customer (see the "ids" page).\`);
    }
    const orders = await this.repo.find({ where: { customerId }, take: limit });
    let total = 0;
    for (const order of orders.filter(({ status }) => status !== 'paid')) {
      // Prices are kept in cents.
      total += (order.price * this.rates.of(currency)) / 100;
    }
    this.logger.info('${name}', { customerId, total });
    return { total, currency, at: this.clock.now() };
  }
`;

/** Its constructor comes last, where SWC puts it, which is the longest way to its parameters. */
export function longClass(number, lines) {
  const length = Math.round(lines / methodOf('').split('\n').length);
  const methods = Array.from({ length }, (_, index) => methodOf(`total${number}x${index}`));
  return `class Subject${number} {
    ${methods.join('')}
    run() {
      return this.repo.find(1) + this.mailer.find(2) + this.clock.find(3);
    }
    constructor(${DEPENDENCIES.join(', ')}) {
      ${DEPENDENCIES.map((name) => `this.${name} = ${name};`).join('\n')}
    }
  }`;
}
