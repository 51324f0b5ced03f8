/** Where programs come from and go to: the menu of samples and saved work, and files. */
import { decodeText } from '../../source/decode.js';
import { byId, html, onClick } from '../dom.js';
import { languageOfFile, languageTitle } from '../languages.js';
import type { Shipped } from '../shipped.js';
import type { Saved } from '../work/storage.js';
import { BLANK_WORK, LANCE, MAX_TEXT_LENGTH, whyUnfit, type Work } from '../work/work.js';
import type { Workspace } from '../work/workspace.js';
import { hideNotice, showTrouble } from './notice.js';

interface Choice {
  readonly title: string;
  readonly saved: () => Saved;
}

export function setUpPrograms(workspace: Workspace, shipped: Shipped, embedded?: Work): void {
  /** The compiler's settings and the stage stay as they are. */
  const fresh = (program: Partial<Work>): Saved => ({
    work: { ...workspace.work, input: '', breakpoints: [], ...program },
  });
  const { name, text, language } = BLANK_WORK;

  setUpMenu(workspace, () => [
    [
      'Start',
      [
        { title: 'New program', saved: () => fresh({ name, text, language }) },
        ...(embedded ? [{ title: embedded.name, saved: () => ({ work: embedded }) }] : []),
      ],
    ],
    ['Your work', workspace.storage.shelved().map(shelvedChoice)],
    ...[LANCE, ...shipped.machines.map(({ name }) => name)].map((language): Group => [
      `${languageTitle(language)} samples`,
      shipped.samples
        .filter((sample) => sample.language === language)
        .map((sample) => ({ title: sample.name, saved: () => fresh(sample) })),
    ]),
  ]);
  setUpOpen((name, text) => {
    workspace.open(fresh({ name, text, language: languageOfFile(name, shipped.machines) }));
  });
  onClick('save', () => download(workspace.work));
}

function shelvedChoice(saved: Required<Saved>): Choice {
  const time = new Date(saved.entry.savedAt).toLocaleString(undefined, {
    dateStyle: 'medium',
    timeStyle: 'short',
  });
  return { title: `${saved.work.name}, ${time}`, saved: () => saved };
}

type Group = readonly [label: string, choices: readonly Choice[]];

/** A menu of buttons: in a `select`, each arrow key would open a program. */
function setUpMenu(workspace: Workspace, groups: () => Group[]): void {
  const menu = byId('programs');
  const button = ({ title, saved }: Choice): HTMLElement => {
    const element = html('button', {}, title);
    element.addEventListener('click', () => {
      menu.hidePopover();
      hideNotice();
      workspace.open(saved());
    });
    return element;
  };
  const section = ([label, choices]: Group): HTMLElement =>
    html('section', { 'aria-label': label }, html('h2', {}, label), ...choices.map(button));
  menu.addEventListener('beforetoggle', ({ newState }) => {
    if (newState !== 'open') return;
    const filled = groups().filter(([, choices]) => choices.length > 0);
    menu.replaceChildren(...filled.map(section));
  });
}

function setUpOpen(open: (name: string, text: string) => void): void {
  const picker = byId<HTMLInputElement>('file');
  onClick('open', () => picker.click());
  picker.addEventListener('change', async () => {
    const [file] = picker.files ?? [];
    if (!file) return;
    // No character takes more than four bytes, so this much is enough to judge a file by.
    const bytes = await file
      .slice(0, 4 * MAX_TEXT_LENGTH + 8)
      .arrayBuffer()
      .catch(() => undefined);
    picker.value = '';
    const text = bytes ? decodeText(new Uint8Array(bytes)) : '';
    const reason = bytes ? whyUnfit(text) : 'it cannot be read';
    if (reason) return showTrouble(`${file.name} cannot be opened: ${reason}.`);
    hideNotice();
    open(file.name, text);
  });
}

function download({ name, text }: Work): void {
  const href = URL.createObjectURL(new Blob([text]));
  html('a', { href, download: name }).click();
  URL.revokeObjectURL(href);
}
