import { createAdapter } from './inversify/installed.js';
import { loadToolkit } from './load-on-demand.js';
import { checkOptions } from './model/argument-checks.js';
import { isIdentifier } from './model/identifier.js';
import type { AssertWiredOptions } from './model/options.js';
import { checkNotWiring, WIRING_OPTIONS } from './resolution/option-checks.js';

const IDENTIFIERS = {
  text: 'an array of service identifiers',
  test: (value: unknown) => Array.isArray(value) && Array.from(value).every(isIdentifier),
};

/**
 * Throws one `MISSING_BINDINGS` error that lists every dependency for which production has no
 * binding, with its path. It constructs nothing itself, so it cannot see look-ups made inside factories.
 *
 * @example
 * test('production is wired', () => assertWired({ modules: [ordersModule, mailModule] }));
 */
export function assertWired(wiring: AssertWiredOptions): void {
  checkNotWiring('assertWired', wiring);
  checkOptions('assertWired', wiring, { ...WIRING_OPTIONS, ignore: IDENTIFIERS });
  const options = wiring ?? {};
  loadToolkit().checkWiring(createAdapter(options), options);
}
