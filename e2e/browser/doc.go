// Package browser tests the pictures and the stepper in Chromium: in Jupyter
// Notebook on loopback, in exported pages, and in handouts. Package lab has JupyterLab.
//
// With SYNGAR_SCREENSHOTS set to a folder, the tests leave screenshots there.
package browser
