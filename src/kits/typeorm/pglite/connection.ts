// PGlite has one connection, and `pg`'s pool opens several. They take turns: one that begins a
// transaction keeps the database until it ends it, so no other sees or joins that transaction.
import { EventEmitter } from 'node:events';
import * as timers from 'node:timers';
import { problem } from '../../../model/error.js';
import { REAL_SERVER } from '../advice.js';
import { isGoodbye, leavesIdle, ROLLBACK, SYNC, WELCOME } from './wire.js';

/** Read now, for a test may fake them. */
const { setTimeout, clearTimeout } = timers;

/** How long a transaction may do nothing while another query waits for it. */
const PATIENCE_MS = 1000;

/** What answers the messages of Postgres's wire protocol: a database, or a recording of one. */
export interface Backend {
  send(bytes: Buffer, isNewConnection: boolean): Promise<Uint8Array>;
}

export class SharedConnection {
  #queue: { socket: Socket; bytes: Buffer }[] = [];
  /** The socket whose query is running, or whose transaction or cursor is open. */
  #holder: Socket | undefined;
  readonly #served = new WeakSet<Socket>();
  #isBusy = false;
  #timer: NodeJS.Timeout | undefined;

  constructor(private readonly backend: Backend) {}

  send(socket: Socket, bytes: Buffer): void {
    this.#queue.push({ socket, bytes });
    this.#next();
  }

  /** As on a server, a client that leaves loses its transaction. */
  leave(socket: Socket): void {
    this.#queue = this.#queue.filter((each) => each.socket !== socket);
    if (this.#holder === socket) this.send(socket, Buffer.concat([SYNC, ROLLBACK]));
    else this.#next();
  }

  #next(): void {
    clearTimeout(this.#timer);
    if (this.#isBusy || this.#queue.length === 0) return;
    const turn = this.#queue.find(({ socket }) => socket === (this.#holder ?? socket));
    if (!turn) {
      this.#timer = setTimeout(() => this.#refuseWaiting(), PATIENCE_MS);
      return;
    }
    this.#queue.splice(this.#queue.indexOf(turn), 1);
    void this.#run(turn.socket, turn.bytes);
  }

  async #run(socket: Socket, bytes: Buffer): Promise<void> {
    [this.#holder, this.#isBusy] = [socket, true];
    const isNewConnection = !this.#served.has(socket);
    this.#served.add(socket);
    try {
      const reply = Buffer.from(await this.backend.send(bytes, isNewConnection));
      if (leavesIdle(reply)) this.#holder = undefined;
      if (socket.writable) socket.emit('data', reply);
    } catch (error) {
      this.#holder = undefined;
      socket.destroy(error);
    }
    this.#isBusy = false;
    this.#next();
  }

  #refuseWaiting(): void {
    const error = secondConnectionNeeded();
    for (const { socket } of this.#queue.splice(0)) socket.destroy(error);
  }
}

function secondConnectionNeeded(): Error {
  return problem('INVALID_ARGUMENT', {
    what: 'This query waits for an open transaction or stream that it is not part of, and PGlite has one connection. These are the usual causes:',
    where: [
      "- preload(), which TypeORM runs outside the transaction even on the transaction's own manager. Use that manager's findOneBy() and merge(), or call preload() before the transaction.",
      '- A subscriber that uses an injected repository, for save() and remove() open a transaction themselves. Use event.manager, or event.manager.withRepository(repository).',
      '- An injected repository or EntityManager inside transaction(). Use the manager that the callback is given.',
      '- A stream or a QueryRunner that was left open. End it first.',
    ],
    fix: `To keep the code as it is, ${REAL_SERVER}.`,
  });
}

/** What `pg` uses of a `net.Socket`. Node's streams would stall under fake timers. */
export class Socket extends EventEmitter {
  writable = true;
  #unsent: Buffer[] = [];
  #hasStarted = false;

  constructor(private readonly connection: SharedConnection) {
    super();
  }

  connect(): void {
    soon(() => this.emit('connect'));
  }

  write(message: Buffer, written?: () => void): boolean {
    if (written) soon(written);
    if (!this.#hasStarted) {
      this.#hasStarted = true;
      soon(() => this.emit('data', WELCOME));
    } else if (!isGoodbye(message) && this.#unsent.push(message) === 1) {
      // The messages of one query are written in one go, and travel together.
      soon(
        () => this.writable && this.connection.send(this, Buffer.concat(this.#unsent.splice(0))),
      );
    }
    return true;
  }

  end(): void {
    this.destroy();
  }

  destroy(error?: unknown): void {
    if (!this.writable) return;
    this.writable = false;
    this.connection.leave(this);
    if (error) this.emit('error', error);
    soon(() => this.emit('close'));
  }

  setNoDelay(): void {}
  ref(): void {}
  unref(): void {}
}

function soon(callback: () => unknown): void {
  void Promise.resolve().then(callback);
}
