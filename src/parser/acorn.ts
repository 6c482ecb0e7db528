// The parser, for a browser or a bundler. On Node the build puts acorn-on-node.ts in its place.
import * as acorn from 'acorn';

export function loadAcorn(): typeof acorn {
  return acorn;
}
