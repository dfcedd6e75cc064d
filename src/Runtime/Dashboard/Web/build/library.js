// Builds the npm package. WebAssembly and workers are inside its one module, so that a user's bundler needs no settings.
import { readFile, writeFile } from "node:fs/promises";
import { bundle } from "./bundle.js";

const outdir = "../obj/npm";
await bundle({ entryPoints: ["src/index.ts"], outdir, external: ["react", "react-dom"], assets: "dataurl" });

const declarations = "export declare function App(props: AppProps): ReactNode;\nexport default App;\n";
await writeFile(`${outdir}/index.d.ts`, `${await readFile("src/props.ts", "utf8")}\n${declarations}`);

const manifest = {
  name: "@tickwire/dashboard",
  version: /<Version>(.*)<\/Version>/.exec(await readFile("../../../../Directory.Build.props", "utf8"))[1],
  description: "The web UI of a Tickwire gateway, as a React component.",
  type: "module",
  exports: { ".": { types: "./index.d.ts", default: "./index.js" }, "./style.css": "./index.css" },
  peerDependencies: { react: "^19" },
};
await writeFile(`${outdir}/package.json`, `${JSON.stringify(manifest, null, 2)}\n`);
