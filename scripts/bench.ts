/** Runs each group of scripts/bench/groups, or those named, and prints Markdown. */
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { join, parse } from 'node:path';
import { summaryTable, type Group, type Result } from './bench/report.js';
import { missingTools } from './bench/tools.js';

const groups = readdirSync(join(import.meta.dirname, 'bench/groups')).map((f) => parse(f).name);
const named = process.argv.slice(2);
const unknown = named.find((name) => !groups.includes(name));
if (unknown) {
  console.error(`There is no group '${unknown}'. The groups are: ${groups.join(', ')}.`);
  process.exit(1);
}

const print = (paragraph: string): void => console.log(`${paragraph}\n`);

print(
  `Node ${process.version} on ${process.platform}, ${cpus().length} cores: ${cpus()[0].model}.`,
);
missingTools().forEach(print);

const results: Result[] = [];
for (const name of named.length > 0 ? named : groups) {
  const { default: group } = (await import(`./bench/groups/${name}.js`)) as { default: Group };
  const report = await group();
  [`### ${report.title}`, ...report.tables].forEach(print);
  results.push(...(report.results ?? []));
}
if (results.length > 0) ['### Summary', summaryTable(results)].forEach(print);
