/** Bundles each command of src/cli/bin/ into dist/. */
import { build } from 'esbuild';

await build({
  entryPoints: ['src/cli/bin/*.ts'],
  outdir: 'dist',
  outExtension: { '.js': '.cjs' },
  bundle: true,
  platform: 'node',
  format: 'cjs',
  target: 'node20',
  banner: { js: '#!/usr/bin/env node' },
});
