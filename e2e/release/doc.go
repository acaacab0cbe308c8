// Package release holds the project to what its releases promised. Each folder
// in testdata is what one release wrote, and every test runs on every folder:
//
//	packages.txt  its import paths outside internal folders
//	api/          its Go API, as source without bodies
//	course/       its notebooks, and the answers that their searches gave
//	tasks/        task files, with what solve and bench printed for them
//	traces/       exported traces, with the cells that made them
//
// The folders are never edited. The command record adds one:
//
//	go run ./e2e/release/record CHECKOUT e2e/release/testdata/NAME
//
// The code here is what that command and the tests share.
package release
