// Package browser tests the pictures and the stepper in Chromium: in Jupyter
// Notebook on loopback, in JupyterLab's output area, and in exported pages.
//
// With SYNGAR_SCREENSHOTS set to a folder, the tests leave screenshots there.
package browser
