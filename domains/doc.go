// Package domains holds one package for each DSL. Its tests are the conformance
// suite, which holds every domain to the paper's theorems.
package domains
