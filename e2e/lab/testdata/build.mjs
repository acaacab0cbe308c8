// Usage: node build.mjs FOLDER
// Puts JupyterLab together in FOLDER, from the extensions that package.json lists.
import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const root = fileURLToPath(new URL("../../..", import.meta.url));
const folder = process.argv[2];

/**
 * @param {string} dir
 * @returns {{devDependencies: object, styleModule?: string, jupyterlab: {themePath?: string}}}
 */
const manifest = (dir) => JSON.parse(readFileSync(join(dir, "package.json"), "utf8"));

const names = Object.keys(manifest(root).devDependencies).filter((name) => name.endsWith("-extension"));
const imports = [];
for (const [i, name] of names.entries()) {
  const dir = join(root, "node_modules", name);
  const { styleModule, jupyterlab } = manifest(dir);
  imports.push(`import extension${i} from "${name}";`);
  if (styleModule) imports.push(`import "${name}/${styleModule}";`);
  if (existsSync(join(dir, "schema"))) {
    cpSync(join(dir, "schema"), join(folder, "schemas", name), { recursive: true });
    cpSync(join(dir, "package.json"), join(folder, "schemas", name, "package.json.orig"));
  }
  if (jupyterlab.themePath) {
    await build({ entryPoints: [join(dir, jupyterlab.themePath)], bundle: true, outfile: join(folder, "themes", name, "index.css") });
  }
}

await build({
  stdin: {
    resolveDir: root,
    contents: `import { start } from "./e2e/lab/testdata/start.mjs";
      ${imports.join("\n")}
      start([${names.map((_, i) => "extension" + i)}].flat());`,
  },
  bundle: true,
  outfile: join(folder, "static", "lab.js"),
  define: { global: "window", __dirname: '"/"', "process.env.NODE_ENV": '"production"' },
  // Diagrams in Markdown would double the bundle, and load only when a cell has one.
  external: ["mermaid", "@mermaid-js/*"],
  loader: { ".svg": "text", ".raw.css": "text", ".png": "dataurl", ".woff": "file", ".woff2": "file", ".ttf": "empty", ".eot": "empty" },
  plugins: [{
    name: "as webpack does",
    setup(bundler) {
      bundler.onResolve({ filter: /^~/ }, ({ kind, path, resolveDir }) => bundler.resolve(path.slice(1), { kind, resolveDir }));
      // A script wants an icon's text. The few icons that style sheets name are left out.
      bundler.onResolve({ filter: /\.svg/ }, ({ kind, path }) => (kind === "url-token" ? { path, external: true } : undefined));
    },
  }],
  logLevel: "error",
});
