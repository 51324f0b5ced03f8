/**
 * Builds the commands when npm installs from a clone or a git URL, or packs the package. It is
 * plain JavaScript, since it must run before the development dependencies are there.
 */
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import process from 'node:process';

if (!existsSync('node_modules/tsx')) {
  // For `npm install -g git+...`, npm's own install in the clone inherits -g, and so fetches none.
  const inherited = /^npm_config_(?:global|location|prefix|omit|production)$/i;
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !inherited.test(name)),
  );
  execSync('npm ci --include=dev --ignore-scripts --no-audit --no-fund', {
    env,
    stdio: ['ignore', 2, 2],
  });
}
// Standard output is npm's, for the name of the tarball.
execSync('npx tsx scripts/build.ts', { stdio: ['ignore', 2, 2] });
