// What the embedded page and the npm library share.
import { readFile, rm, writeFile } from "node:fs/promises";
import { basename, join } from "node:path";
import { build } from "esbuild";

const common = { bundle: true, format: "esm", target: "es2023", minify: true, legalComments: "none", logLevel: "warning" };

/** Makes `import url from "./x?worker"` bundle that module by itself. */
const workers = (loader) => ({
  name: "workers",
  setup(bundler) {
    bundler.onResolve({ filter: /\?worker$/ }, async ({ path, resolveDir, kind }) => {
      const source = await bundler.resolve(path.replace("?worker", ""), { resolveDir, kind });
      return { path: basename(source.path).replace(/\.ts$/, ".js"), namespace: "worker", pluginData: source.path };
    });
    bundler.onLoad({ filter: /./, namespace: "worker" }, async ({ pluginData }) => {
      const { outputFiles } = await build({ ...common, entryPoints: [pluginData], write: false });
      return { contents: outputFiles[0].contents, loader };
    });
  },
});

/** Changes a library's file. Each change has the number of places that it must find, so that a release that differs fails the build. */
const patch = (filter, changes) => ({
  name: "patch",
  setup(bundler) {
    bundler.onLoad({ filter }, async ({ path }) => {
      let contents = await readFile(path, "utf8");
      for (const [pattern, replacement, count] of changes) {
        if (contents.match(pattern)?.length !== count) throw new Error(`${path} has changed, so review the patch for ${pattern}.`);
        contents = contents.replace(pattern, replacement);
      }
      return { contents };
    });
  },
});

const chartPatches = [
  patch(/perspective-viewer-d3fc\.js$/, [
    // A legend, a sunburst and a treemap write values as HTML.
    [/\.html\((?=`|\w+=>)/g, ".text(", 3],
    [/&#8682;/g, "\u21ea", 1],
    // A chart that was never in view has no container to empty when it is deleted.
    [/this\._container\.innerHTML=""/g, "this._container?.replaceChildren()", 3],
  ]),
  // A new category is first placed by the old scale, which gives NaN, and so an error on the console.
  patch(/d3fc-axis.src.axisBase\.js$/, [[/scale\(d\) \+ offset/g, "(scale(d) || 0) + offset", 1]]),
];

/** Gathers the licences of the bundled packages, and of those that they were themselves bundled from. */
async function notices(inputs) {
  const names = new Set(inputs.map((path) => /node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1]).filter(Boolean));
  const texts = [];
  for (const name of names) {
    const read = (file) => readFile(join("node_modules", name, file), "utf8");
    const manifest = JSON.parse(await read("package.json"));
    const licence = await Promise.any(["LICENSE", "LICENSE.md", "LICENSE.txt"].map(read)).catch(() => "");
    texts.push(`${name} ${manifest.version} (${manifest.license})\n\n${licence}`.trim());
    for (const needed of Object.keys(manifest.dependencies ?? {})) names.add(needed);
  }
  return `${texts.sort().join(`\n\n${"-".repeat(80)}\n\n`)}\n`;
}

/** Bundles into an emptied folder, and gives the outputs' names. `assets` is esbuild's loader for WebAssembly and workers. */
export async function bundle({ assets, ...options }) {
  await rm(options.outdir, { recursive: true, force: true });
  const { metafile } = await build({ ...common, ...options, metafile: true, loader: { ".wasm": assets }, plugins: [workers(assets), ...chartPatches] });
  await writeFile(join(options.outdir, "THIRD-PARTY-NOTICES.txt"), await notices(Object.keys(metafile.inputs)));
  return Object.keys(metafile.outputs).map((path) => basename(path));
}
