// Package render turns runs and values into pictures and sentences. It reads
// what package explore found out, and never searches.
//
// Its functions take and return internal types: they serve the kernel and the
// command line, and are not part of the library.
package render
