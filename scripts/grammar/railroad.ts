/** Railroad diagrams as a page of plain SVG. Chevrotain's own page fetches scripts to draw them. */
import { readFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import type { Grammar, Syntax } from './grammars.js';

/** Tab Atkins's railroad-diagrams, which Chevrotain ships as a script. */
const LIBRARY = new URL(
  '../../node_modules/chevrotain/diagrams/vendor/railroad-diagrams.js',
  import.meta.url,
);
const shapes: Record<string, (...parts: unknown[]) => object> = {};
runInNewContext(readFileSync(LIBRARY, 'utf8'), { exports: shapes });

const STYLE = `
body { font: 16px/1.5 system-ui, sans-serif; margin: 2rem; color: #1c2330; background: #fff; }
h2 { font: bold 18px monospace; margin: 1.5rem 0 0; }
pre { white-space: pre-wrap; }
svg { max-width: 100%; height: auto; }
path, rect { stroke: #1c2330; stroke-width: 1.5; fill: none; }
.terminal rect { fill: #e3f4e6; }
.non-terminal rect { fill: #e4ecfb; }
text { font: 14px monospace; text-anchor: middle; }`;

export function toRailroadPage({ title, rules, tokens, notes }: Grammar): string {
  const diagrams = rules.map(
    ([name, syntax]) => `<h2>${name}</h2>\n${shapes.Diagram(draw(syntax))}`,
  );
  const patterns = tokens.map(([name, pattern]) => `${name} = ${pattern}`).join('\n');
  return `<!doctype html>
<!-- Generated from the parser by 'npm run grammar'. -->
<html lang="en">
<meta charset="utf-8">
<title>The grammar of ${title}</title>
<style>${STYLE}
</style>
<h1>The grammar of ${title}</h1>
${diagrams.join('\n')}
<pre>${escapeHtml([patterns, ...notes].join('\n\n'))}</pre>
</html>
`;
}

const escapeHtml = (text: string): string => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

function draw(syntax: Syntax): object {
  switch (syntax.kind) {
    case 'literal':
      return shapes.Terminal(syntax.text);
    case 'token':
    case 'rule':
      return shapes.NonTerminal(syntax.text);
    case 'sequence':
      return shapes.Sequence(...syntax.items.map(draw));
    case 'choice':
      return shapes.Choice(0, ...syntax.items.map(draw));
    case 'option':
      return shapes.Optional(draw(syntax.item));
    case 'repetition':
      return shapes.ZeroOrMore(draw(syntax.item));
  }
}
