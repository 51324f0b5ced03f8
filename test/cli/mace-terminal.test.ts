/** `mace` at a real terminal, which tmux provides. */
import { join } from 'node:path';
import { execaSync } from 'execa';
import { describe, expect, onTestFinished, test } from 'vitest';
import { writeObject } from '../../src/mace/object-file.js';
import { imageOf } from '../support/assembly.js';
import { commandPath, folderWith } from '../support/commands.js';

const hasTmux = !execaSync('tmux', ['-V'], { reject: false }).failed;

/** Starts the program on a tmux server of the test's own. */
function terminalWith(code) {
  const cwd = folderWith({
    'p.o': writeObject(imageOf(`.text ${code}`)),
    'run.sh': 'trap : INT; "$1" "$2" p.o; echo "status $?"; exec sleep 600',
  });
  const tmux = (...args) => execaSync('tmux', ['-S', join(cwd, 'socket'), ...args], { cwd }).stdout;
  const shell = ['sh', 'run.sh', process.execPath, commandPath('mace')];
  tmux('-f', '/dev/null', 'new-session', '-d', '-x', '200', ...shell);
  onTestFinished(() => void tmux('kill-server'));
  return {
    type: (...keys) => tmux('send-keys', ...keys),
    shows: (text) =>
      expect.poll(() => tmux('capture-pane', '-p').trim(), { timeout: 60_000 }).toBe(text),
  };
}

describe.runIf(hasTmux)('at a terminal', () => {
  test('each READ prompts, and Ctrl-D ends the input', async () => {
    const { type, shows } = terminalWith('l: READ R1  ADD R1 R1 R1  WRITE R1  BT l');
    await shows('int value? >');
    type('21', 'Enter');
    await shows('int value? >21\n42\nint value? >');
    type('C-d');
    await shows(
      'int value? >21\n42\nint value? >p.o: error: the program reads a number, but the input has ended, at address 0: READ R1 0 [end-of-input]\nstatus 10',
    );
  });

  test.each([
    ['a READ', 'READ R1  HALT', 'int value? >'],
    ['an endless loop', 'WRITE R0  BT 0', '0\n'],
  ])('Ctrl-C ends %s', async (_, code, screen) => {
    const { type, shows } = terminalWith(code);
    await shows(screen.trim());
    type('C-c');
    await shows(`${screen}^Cstatus 130`);
  });
});
