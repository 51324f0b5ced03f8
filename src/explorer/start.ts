/** Where the page starts. */
import { setUpMenus } from './chrome/menus.js';
import { hideNotice, showTrouble } from './chrome/notice.js';
import { setUpPrograms } from './chrome/programs.js';
import { setUpSettings } from './chrome/settings.js';
import { Sharing } from './chrome/share.js';
import { setUpSplitters } from './chrome/splitters.js';
import { setUpTheme } from './chrome/theme.js';
import { byId, onClick } from './dom.js';
import { Explorer } from './explorer.js';
import type { Shipped } from './shipped.js';
import { checkWork } from './work/check-work.js';
import { EMBEDDED_ID } from './work/embed.js';
import { WorkStorage } from './work/storage.js';
import type { Work } from './work/work.js';
import { Workspace } from './work/workspace.js';

const FIRST_SAMPLE = 'collatz.src';

export async function start(shipped: Shipped): Promise<void> {
  const json = byId(EMBEDDED_ID).textContent;
  const given: Partial<Work> = JSON.parse(json || '{}');
  const sample = shipped.samples.find(({ name }) => name === FIRST_SAMPLE);
  const first = checkWork({ ...(given.text === undefined && sample), ...given }, shipped);
  const embedded = Object.keys(given).length > 0 ? first : undefined;
  const storages = { lasting: () => localStorage, tab: () => sessionStorage };
  // A page that is written again with another program counts as another page.
  const storage = new WorkStorage(storages, shipped, fingerprint(location.pathname + json));
  const workspace = new Workspace(storage, () =>
    showTrouble('This browser will not keep your work. Use Save or Share before you leave.'),
  );

  new Explorer(workspace, shipped);
  setUpSettings(workspace, shipped);
  setUpPrograms(workspace, shipped, embedded);
  setUpMenus();
  setUpSplitters();
  setUpTheme();
  onClick('notice-close', hideNotice);
  onClick('help-button', () => byId<HTMLDialogElement>('help').showModal());

  if (await new Sharing(workspace, shipped).openLink()) return;
  const shelved = embedded ? undefined : storage.shelved().at(0);
  workspace.open(storage.lastInTab() ?? shelved ?? { work: first });
}

function fingerprint(text: string): string {
  let hash = 0;
  for (let at = 0; at < text.length; at++) hash = (Math.imul(hash, 31) + text.charCodeAt(at)) | 0;
  return (hash >>> 0).toString(36);
}
