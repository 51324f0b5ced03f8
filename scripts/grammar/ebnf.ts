import type { Grammar, Syntax } from './grammars.js';

const LINE_WIDTH = 100;

export function toEbnf({ title, rules, tokens, notes }: Grammar): string {
  const column = Math.max(...rules.map(([name]) => name.length));
  const define = (name: string, alternatives: string[]): string => {
    const head = `${name.padEnd(column)} = `;
    const oneLine = `${head}${alternatives.join(' | ')} ;`;
    if (oneLine.length <= LINE_WIDTH) return oneLine;
    return `${head}${alternatives.join(`\n${' '.repeat(column)} | `)} ;`;
  };
  const paragraphs = [
    `(* ${title}. Generated from the parser by 'npm run grammar'. *)`,
    rules.map(([name, syntax]) => define(name, alternativesOf(syntax))).join('\n'),
    tokens.map(([name, pattern]) => define(name, [`? ${pattern} ?`])).join('\n'),
    ...notes.map((note) => `(* ${note} *)`),
  ];
  return `${paragraphs.join('\n\n')}\n`;
}

const alternativesOf = (syntax: Syntax): string[] =>
  (syntax.kind === 'choice' ? syntax.items : [syntax]).map(write);

function write(syntax: Syntax): string {
  switch (syntax.kind) {
    case 'literal':
      return `"${syntax.text}"`;
    case 'token':
    case 'rule':
      return syntax.text;
    case 'sequence':
      return syntax.items.map(write).join(' ');
    case 'choice':
      return `( ${alternativesOf(syntax).join(' | ')} )`;
    case 'option':
      return `[ ${alternativesOf(syntax.item).join(' | ')} ]`;
    case 'repetition':
      return `{ ${alternativesOf(syntax.item).join(' | ')} }`;
  }
}
