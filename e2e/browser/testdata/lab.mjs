// JupyterLab's own output area, renderers, sanitizer and dark theme, without a server.
import { Sanitizer } from "@jupyterlab/apputils";
import { OutputArea, OutputAreaModel } from "@jupyterlab/outputarea";
import { RenderMimeRegistry, standardRendererFactories } from "@jupyterlab/rendermime";
import { Widget } from "@lumino/widgets";
import "@jupyterlab/theme-dark-extension/style/theme.css";
import "@jupyterlab/rendermime/style/base.css";
import "@jupyterlab/outputarea/style/base.css";

window.showNotebook = (notebook, trusted) => {
  Object.assign(document.body.style, { background: "var(--jp-layout-color0)", fontFamily: "var(--jp-ui-font-family)" });
  const rendermime = new RenderMimeRegistry({ initialFactories: standardRendererFactories, sanitizer: new Sanitizer() });
  for (const cell of notebook.cells) {
    const model = new OutputAreaModel({ trusted });
    Widget.attach(new OutputArea({ model, rendermime }), document.body);
    for (const output of cell.outputs) model.add(output);
  }
};
