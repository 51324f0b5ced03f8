/** How `acse explore FILE` puts a program into the page. */
import type { Work } from './work.js';

export const EMBEDDED_ID = 'embedded-work';

const element = (json: string): string =>
  `<script type="application/json" id="${EMBEDDED_ID}">${json}</script>`;

/** With no `<` in it, the text can neither end its element nor open a comment. */
export const embedWork = (page: string, work: Partial<Work>): string =>
  page.replace(element(''), () => element(JSON.stringify(work).replaceAll('<', '\\u003c')));
