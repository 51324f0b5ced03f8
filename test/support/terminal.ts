/** The commands at a real terminal, which tmux provides. */
import { join } from 'node:path';
import { execaSync } from 'execa';
import { expect, onTestFinished } from 'vitest';
import { commandPath, folderWith } from './commands.js';

export const hasTmux = !execaSync('tmux', ['-V'], { reject: false }).failed;

/** Starts a command among `files`, on a tmux server of the test's own. */
export function terminal(name, args, files) {
  const cwd = folderWith({
    ...files,
    '.run.sh': 'trap : INT; "$@"; echo "status $?"; exec sleep 600',
  });
  const tmux = (...args) =>
    execaSync('tmux', ['-S', join(cwd, '.socket'), ...args], { cwd }).stdout;
  const shell = ['sh', '.run.sh', process.execPath, commandPath(name), ...args];
  tmux('-f', '/dev/null', 'new-session', '-d', '-x', '200', '-y', '100', ...shell);
  onTestFinished(() => void tmux('kill-server'));
  const screen = () => expect.poll(() => tmux('capture-pane', '-p').trim(), { timeout: 60_000 });
  return {
    cwd,
    type: (...keys) => tmux('send-keys', ...keys),
    shows: (text) => (typeof text === 'string' ? screen().toBe(text) : screen().toMatch(text)),
  };
}
