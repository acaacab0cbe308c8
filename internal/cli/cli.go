// Package cli is the command line.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/spf13/cobra"
)

const version = "0.1.0"

// Exit statuses besides 0.
const (
	exitFailed   = 1 // no program, a limit, or a cell's error
	exitBadInput = 2
)

// errFailed ends a command that has already said what went wrong.
var errFailed = errors.New("failed")

// Main runs a command and returns its exit status.
func Main(args []string, kernelspec []byte, stdout, stderr io.Writer) int {
	root := &cobra.Command{Use: "syngar", Version: version, SilenceUsage: true, SilenceErrors: true,
		Short: "Find programs from examples by abstraction refinement, and see how"}
	root.CompletionOptions.HiddenDefaultCmd = true
	root.AddCommand(tourCommand(), labCommand(kernelspec), installCommand(kernelspec), uninstallCommand(),
		kernelCommand(), runCommand(), solveCommand(), benchCommand())
	root.SetArgs(append([]string{}, args...))
	root.SetOut(stdout)
	root.SetErr(stderr)
	switch err := root.Execute(); {
	case err == nil:
		return 0
	case errors.Is(err, errFailed):
		return exitFailed
	default:
		root.PrintErrln("syngar:", err)
		return exitBadInput
	}
}

// interruptible makes Ctrl-C and SIGTERM end a command's context.
func interruptible(run func(ctx context.Context, c *cobra.Command, args []string) error) func(*cobra.Command, []string) error {
	return func(c *cobra.Command, args []string) error {
		ctx, stop := signal.NotifyContext(c.Context(), os.Interrupt, syscall.SIGTERM)
		defer stop()
		err := run(ctx, c, args)
		if errors.Is(err, context.Canceled) || err != nil && errors.Is(err, context.Cause(ctx)) {
			c.PrintErrln("syngar: interrupted")
			return errFailed
		}
		return err
	}
}

// operands requires from least to most arguments, and shows the usage otherwise.
func operands(least, most int) cobra.PositionalArgs {
	return func(c *cobra.Command, args []string) error {
		if len(args) < least || len(args) > most {
			return fmt.Errorf("usage: %s", c.UseLine())
		}
		return nil
	}
}

// statusLine returns a function that keeps one changing line on a terminal, which
// an empty text clears. Other writers get a new line every few seconds.
func statusLine(w io.Writer) func(text string) {
	if f, ok := w.(*os.File); ok {
		if info, err := f.Stat(); err == nil && info.Mode()&os.ModeCharDevice != 0 {
			return func(text string) { _, _ = fmt.Fprint(w, "\r\x1b[K"+text) }
		}
	}
	last := time.Now()
	return func(text string) {
		if text != "" && time.Since(last) > 3*time.Second {
			last = time.Now()
			_, _ = fmt.Fprintln(w, text)
		}
	}
}
