import type { Adapter } from '../inversify/adapter.js';
import type { MockSet } from '../mocks/mock-set.js';
import type { Overrides } from './overrides.js';
import type { RequestLog } from './request-log.js';
import type { Resolver } from './resolver.js';
import type { Rule } from './rule.js';
import type { Subject } from './subject.js';

/** The parts of an automocker that most of its features use. One that needs more extends this. */
export interface Context {
  readonly adapter: Adapter;
  readonly log: RequestLog;
  readonly mockSet: MockSet;
  readonly overrides: Overrides;
  readonly resolver: Resolver;
  readonly rule: Rule;
  readonly subject: Subject;
}
