import { readFileSync } from 'node:fs';

/** A page's fenced blocks. One that opens with a comment such as `// jest.config.js` is that file. */
export function blocksOf(page) {
  const blocks = [];
  let section = '';
  const pattern = /^## (?<heading>.*)|^```(?<language>\w*)\n(?<code>[^]*?)^```$/gm;
  for (const { groups } of readFileSync(page, 'utf8').matchAll(pattern)) {
    const { heading, language, code } = groups;
    if (heading) section = heading;
    else blocks.push({ section, language, code, file: /^\/\/ ([\w.-]+\.\w+)\n/.exec(code)?.[1] });
  }
  return blocks;
}
