// Package lab tests the kernel's outputs in the JupyterLab 4 application, which
// it bundles from npm's packages and serves on loopback.
//
// With SYNGAR_SCREENSHOTS set to a folder, the tests leave screenshots there.
package lab
