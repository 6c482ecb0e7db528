// Loads an optional peer dependency. A static import of a missing package would fail before any
// code of ours could say what to install.

export interface Peer {
  readonly name: string;
  /** What to do if it is not installed. */
  readonly advice: string;
}

export function requirePeer<T>(peer: Peer): T {
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- this is the CommonJS way in
    return require(peer.name) as T;
  } catch (error) {
    throw explained(peer, error);
  }
}

export async function importPeer<T>(peer: Peer): Promise<T> {
  try {
    return (await import(/* @vite-ignore */ peer.name)) as T;
  } catch (error) {
    throw explained(peer, error);
  }
}

function explained({ name, advice }: Peer, error: unknown): unknown {
  const isMissing = /cannot find|could not resolve|failed to (load|resolve)/i.test(String(error));
  if (!isMissing) return error;
  return new Error(`inversify-automocker cannot load ${name}. ${advice}`, { cause: error });
}
