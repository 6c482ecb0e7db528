// What we need of Postgres's wire protocol. A message is a letter, its length, and its content.

const READY = Buffer.from('Z\0\0\0\x05I');

/** What a server answers to a client that needs no password. */
export const WELCOME = Buffer.concat([Buffer.from('R\0\0\0\x08\0\0\0\0'), READY]);

/** Ends whatever exchange a client left unfinished. */
export const SYNC = Buffer.from('S\0\0\0\x04');
export const ROLLBACK = Buffer.from('Q\0\0\0\x0dROLLBACK\0');

export function isGoodbye(message: Buffer): boolean {
  return message.toString('latin1', 0, 1) === 'X';
}

/** Whether the reply leaves no transaction or cursor open. */
export function leavesIdle(reply: Buffer): boolean {
  return reply.subarray(-READY.length).equals(READY);
}

/** Whether a whole query got neither its completion nor an error, as after a crash. */
export function isCutShort(request: Buffer, reply: Buffer): boolean {
  return /(Q|ES)$/.test(lettersOf(request)) && !/[CEI][ANS]*Z$/.test(lettersOf(reply));
}

function lettersOf(messages: Buffer): string {
  let letters = '';
  for (let at = 0; at + 5 <= messages.length; at += 1 + messages.readUInt32BE(at + 1)) {
    letters += messages.toString('latin1', at, at + 1);
  }
  return letters;
}
