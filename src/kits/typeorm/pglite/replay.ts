// Records what migrations say to a database, and tells whether a later run says the same.
import { performance } from 'node:perf_hooks';
import type { Backend } from './connection.js';

/** A request without the values that are new on each run. */
interface Request {
  readonly text: string;
  readonly uuids: readonly string[];
}

export interface Exchange {
  readonly request: Request;
  readonly reply: Uint8Array;
}

const UUID = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/gi;
/** A date and time as `pg` or `toISOString` writes it, or the number that `Date.now` gives. */
const TIME = /\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:\d\d)?|\d{13}/g;
const CLOCK_TOLERANCE_MS = 1000;

/** Passes each request on to a database, and keeps it along with the reply. */
export class Recorder implements Backend {
  readonly exchanges: Exchange[] = [];
  readonly #startTime = realTime();

  constructor(private readonly database: Backend) {}

  async send(bytes: Buffer, isNewConnection: boolean): Promise<Uint8Array> {
    const request = readRequest(bytes, this.#startTime);
    const reply = await this.database.send(bytes, isNewConnection);
    this.exchanges.push({ request, reply });
    return reply;
  }
}

/** Whether `run` sends the recorded requests. It gets the recorded replies, and reaches no database. */
export async function sendsTheSame(
  exchanges: readonly Exchange[],
  run: (backend: Backend) => Promise<void>,
): Promise<boolean> {
  const first = await replay(exchanges, run);
  if (!first) return false;
  const recorded = exchanges.flatMap(({ request }) => request.uuids);
  if (first.join() === recorded.join()) return true;
  // Another UUID is no difference if the migration draws it at random, which a second run shows.
  const second = await replay(exchanges, run);
  return !!second && first.every((uuid, at) => uuid === recorded[at] || uuid !== second[at]);
}

/** Gives the UUIDs that `run` sent, or `undefined` if it differs from the recording in anything else. */
async function replay(
  exchanges: readonly Exchange[],
  run: (backend: Backend) => Promise<void>,
): Promise<string[] | undefined> {
  const startTime = realTime();
  const sent: Request[] = [];
  let isDifferent = false;
  const send: Backend['send'] = (bytes) => {
    const request = readRequest(bytes, startTime);
    const recorded = exchanges[sent.push(request) - 1];
    isDifferent ||= recorded?.request.text !== request.text;
    return recorded && !isDifferent
      ? Promise.resolve(recorded.reply)
      : Promise.reject(new Error('The migrations differ from those that were recorded.'));
  };
  // If the migrations have a fault of their own, the real run that follows reports it.
  await run({ send }).catch(() => (isDifferent = true));
  if (isDifferent || sent.length !== exchanges.length) return undefined;
  return sent.flatMap(({ uuids }) => uuids);
}

function readRequest(bytes: Buffer, startTime: number): Request {
  const [earliest, latest] = [startTime - CLOCK_TOLERANCE_MS, realTime() + CLOCK_TOLERANCE_MS];
  const hideIfNow = (text: string): string => {
    const time = Number(text) || Date.parse(text);
    return time >= earliest && time <= latest ? '<now>' : text;
  };
  const text = bytes.toString('latin1');
  return {
    text: text.replace(UUID, '<uuid>').replace(TIME, hideIfNow),
    uuids: text.match(UUID) ?? [],
  };
}

/** Fake timers replace `Date.now`. */
function realTime(): number {
  return performance.timeOrigin + performance.now();
}
