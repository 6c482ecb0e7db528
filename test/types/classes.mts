// A mock of a class can be passed where the class is expected.
import type { Newable } from 'inversify';
import type { interfaces } from 'inversify-6';
import * as onJest from 'inversify-automocker';
import * as onSinon from 'inversify-automocker/sinon';
import * as onVitest from 'inversify-automocker/vitest';

declare class Job {
  private readonly secret: string;
  constructor(name: string);
  run(): number;
}
declare class Queue {
  static get(name: string): Queue;
  size: number;
}
declare function expectsClass(a: Newable<Job>, b: typeof Job, c: new (name: string) => Job): void;

const automocker = new onJest.AutoMocker();
const jestJob = automocker.getMock<Newable<Job>>('Job');
const vitestJob = new onVitest.AutoMocker().getMock<Newable<Job>>('Job');
const sinonJob = new onSinon.AutoMocker().getMock<Newable<Job>>('Job');
const jobOn6 = automocker.getMock<interfaces.Newable<Job>>('Job');
const exactJob = automocker.getMock<typeof Job>('Job');

expectsClass(jestJob, jestJob, jestJob);
expectsClass(vitestJob, vitestJob, vitestJob);
expectsClass(sinonJob, sinonJob, sinonJob);
expectsClass(jobOn6, jobOn6, jobOn6);
expectsClass(exactJob, exactJob, exactJob);
automocker.useReal<Job>('Job', jestJob).inject<Newable<Job>>('Type', jestJob);
export const asClass = <T,>(mock: onJest.Mocked<Newable<T>>): Newable<T> => mock;

new jestJob('a').run().toFixed();
// To stub `new`, give the type a call signature too.
const stubbable = automocker.getMock<Newable<Job> & (() => Job)>('Job');
stubbable.mockImplementation(() => new Job('a'));
expectsClass(stubbable, stubbable, stubbable);
export const real: onJest.Mocked<Newable<Job>> = Job;

// @ts-expect-error It is not the class Queue.
export const queue: Newable<Queue> = jestJob;
