// Starts JupyterLab in the page, and leaves it in window.lab for the tests.
import { JupyterLab } from "@jupyterlab/application";

// These would ask other hosts for news, or the server for what it does not have.
const unwanted = /:(announcements|workspaces-commands|licenses-\w+|subshell-settings)$/;

/** @param {import("@jupyterlab/application").JupyterFrontEndPlugin<unknown>[]} plugins */
export async function start(plugins) {
  const lab = new JupyterLab();
  lab.registerPlugins(plugins.filter(({ id }) => !unwanted.test(id)));
  // JupyterLab lets keys bubble up to it. Notebook 7 is the same code, and captures them.
  await lab.start({ bubblingKeydown: !sessionStorage.getItem("capture") });
  await lab.restored;
  window.lab = lab;
}
