// Builds the page that the assembly embeds. The index comes last, since MSBuild takes it as the sign of a finished build.
import { writeFile } from "node:fs/promises";
import { bundle } from "./bundle.js";

const outdir = "../obj/web";
const files = await bundle({ entryPoints: ["src/main.tsx"], outdir, entryNames: "[name]-[hash]", assets: "file" });
const main = (extension) => files.find((name) => name.startsWith("main-") && name.endsWith(extension));
await writeFile(`${outdir}/index.json`, JSON.stringify({ script: main(".js"), style: main(".css") }));
