/** Writes the generated files of grammar/. A test fails while they are out of date. */
import { writeFileSync } from 'node:fs';
import { generatedFiles } from './grammar/files.js';

for (const [path, content] of generatedFiles()) writeFileSync(path, content);
