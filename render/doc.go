// Package render turns runs and values into pictures and sentences. It reads
// what package explore found out, and never searches.
//
// The sentences and tables are here. Each picture is in the package below
// internal that is named after its subject: automata, statemap, funnel, grid,
// pieces or chart.
// A picture of a new subject gets a package beside those.
//
// Its functions take and return internal types: they serve the kernel and the
// command line, and are not part of the library.
package render
