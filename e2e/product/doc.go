// Package product tests the project as a whole: its course, its docs, its
// limits and the directions of its imports.
package product
