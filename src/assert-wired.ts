import { createAdapter } from './inversify/installed.js';
import { loadToolkit } from './load-on-demand.js';
import { checkOptions } from './model/argument-checks.js';
import type { Wiring } from './model/options.js';
import { checkNotWiring, WIRING_OPTIONS } from './resolution/option-checks.js';

/**
 * Throws one `MISSING_BINDINGS` error that lists every dependency for which production has no
 * binding, with its path. Constructs nothing, so it cannot see look-ups made inside factories.
 *
 * @example
 * test('production is wired', () => assertWired({ modules: [ordersModule, mailModule] }));
 */
export function assertWired(wiring: Wiring): void {
  checkNotWiring('assertWired', wiring);
  checkOptions('assertWired', wiring, WIRING_OPTIONS);
  const options = wiring ?? {};
  loadToolkit().checkWiring(createAdapter(options), options);
}
