/** The controls for the language and for the compiler's options. */
import { byId, html } from '../dom.js';
import { languageTitle, machineTitle, nameIn } from '../languages.js';
import type { Shipped } from '../shipped.js';
import type { Workspace } from '../work/workspace.js';
import { LANCE, type Work } from '../work/work.js';

export function setUpSettings(workspace: Workspace, shipped: Shipped): void {
  const { machines } = shipped;
  const names = machines.map(({ name }) => name);
  const language = menu('language', [LANCE, ...names], languageTitle);
  const target = menu('target', names, machineTitle);
  const optimize = byId<HTMLSelectElement>('optimize');
  const registers = Object.assign(byId<HTMLInputElement>('registers'), shipped.registers);
  const checkBounds = byId<HTMLInputElement>('check-bounds');
  const extensions = extensionBoxes(shipped);

  const bind = (control: HTMLElement, change: () => Partial<Work>): void =>
    control.addEventListener('input', () => workspace.update(change()));
  bind(language, () => ({
    language: language.value,
    name: nameIn(language.value, workspace.work.name, machines),
  }));
  bind(target, () => ({ target: target.value }));
  bind(optimize, () => ({ optimize: optimize.value === '1' }));
  bind(registers, () => ({ registers: registers.valueAsNumber }));
  bind(checkBounds, () => ({ checkBounds: checkBounds.checked }));
  bind(byId('extension-list'), () => ({
    extensions: extensions.filter(({ checked }) => checked).map(({ value }) => value),
  }));

  workspace.watch((work) => {
    language.value = work.language;
    target.value = work.target;
    optimize.value = work.optimize ? '1' : '0';
    registers.valueAsNumber = work.registers;
    checkBounds.checked = work.checkBounds;
    for (const box of extensions) box.checked = work.extensions.includes(box.value);
    const { length } = work.extensions;
    byId('extensions-button').textContent = length > 0 ? `Extensions: ${length}` : 'Extensions';
    byId('register-count').textContent = String(work.registers);
    byId<HTMLFieldSetElement>('compiler').disabled = work.language !== LANCE;
    byId('file-name').textContent = work.name;
    document.title = `${work.name} · ACSE explorer`;
  });
}

function menu(id: string, values: string[], title: (value: string) => string): HTMLSelectElement {
  const select = byId<HTMLSelectElement>(id);
  select.append(...values.map((value) => html('option', { value }, title(value))));
  return select;
}

function extensionBoxes({ extensions }: Shipped): HTMLInputElement[] {
  return extensions.map(({ name, syntax }) => {
    const box = html('input', { type: 'checkbox', value: name });
    const label = html('label', {}, box, html('span', {}, name), html('code', {}, syntax));
    byId('extension-list').append(label);
    return box;
  });
}
