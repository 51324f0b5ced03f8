/** Light or dark: as the system has it, until the user chooses. */
import { byId, onClick } from '../dom.js';
import { loadPreference, savePreference } from '../work/storage.js';

export function setUpTheme(): void {
  const system = matchMedia('(prefers-color-scheme: dark)');
  let chosen = loadPreference('theme');
  const isDark = (): boolean => (chosen ? chosen === 'dark' : system.matches);
  const apply = (): void => {
    document.documentElement.dataset.theme = isDark() ? 'dark' : 'light';
    byId('theme').setAttribute('aria-pressed', String(isDark()));
  };
  system.addEventListener('change', apply);
  onClick('theme', () => {
    chosen = isDark() ? 'light' : 'dark';
    savePreference('theme', chosen);
    apply();
  });
  apply();
}
