// Package drive is what the tests of front ends share: a tab in Chromium, and a
// user's folder with a Jupyter server in it.
package drive
