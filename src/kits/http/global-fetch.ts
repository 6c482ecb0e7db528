// Replaces the global `fetch` for a while. Automockers end in any order, so each replacement carries
// what it replaced.

export type Fetch = typeof fetch;

interface Layer {
  readonly below: Layered | undefined;
  isEnded: boolean;
}

const LAYER = Symbol.for('inversify-automocker.fetch');
type Layered = Fetch & { [LAYER]?: Layer };

/** Returns a function that undoes the replacement, even if the test has assigned `fetch` since. */
export function replaceGlobalFetch(handler: Fetch): () => void {
  const layer: Layer = { below: globalThis.fetch, isEnded: false };
  const replacement: Fetch = (input, init) => handler(input, init);
  globalThis.fetch = Object.assign(replacement, handler, { [LAYER]: layer });
  return () => {
    layer.isEnded = true;
    // Another automocker's replacement stays for as long as that automocker does.
    if (layerOf(globalThis.fetch)?.isEnded === false) return;
    let wanted = layer.below;
    while (layerOf(wanted)?.isEnded) wanted = layerOf(wanted)?.below;
    if (wanted) globalThis.fetch = wanted;
    else Reflect.deleteProperty(globalThis, 'fetch');
  };
}

function layerOf(candidate: Layered | undefined): Layer | undefined {
  return candidate?.[LAYER];
}
