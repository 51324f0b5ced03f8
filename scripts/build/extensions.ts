/** Keeps the TypeScript compiler that extensions need out of every run that has no `--ext`. */
import { build, type BuildOptions, type Plugin } from 'esbuild';

/** Leaves Sucrase out of a bundle, which then finds it in a file of its own. */
export const sucraseApart: Plugin = {
  name: 'sucrase-apart',
  setup(bundler) {
    bundler.onResolve({ filter: /^sucrase$/ }, ({ path }) => ({ path, namespace: 'apart' }));
    bundler.onLoad({ filter: /./, namespace: 'apart' }, () => ({
      contents: `
        import { createRequire } from 'node:module';
        export const { transform } = createRequire(import.meta.filename)('./sucrase.cjs');`,
    }));
  },
};

/** Returns the paths of the files that were bundled. */
export async function buildSucrase(options: BuildOptions): Promise<string[]> {
  const entryPoints = { sucrase: 'sucrase' };
  const { metafile } = await build({ ...options, entryPoints, minify: true, metafile: true });
  return Object.keys(metafile.inputs);
}

/** `acse/node`. It must share the library's own objects with the extensions that it loads. */
export async function buildNodeEntry(entry: string): Promise<void> {
  const sharedLibrary: Plugin = {
    name: 'shared-library',
    setup: (bundler) =>
      bundler.onResolve({ filter: /^\.\.\/index\.js$/ }, ({ path }) => ({ path, external: true })),
  };
  await build({
    entryPoints: [entry],
    outfile: 'dist/bundles/node.js',
    bundle: true,
    platform: 'node',
    format: 'esm',
    target: 'node20',
    plugins: [sharedLibrary, sucraseApart],
  });
}
