// Package cli is the command line, with the kernel as one of its commands. A
// module with a domain of its own gets both from [Main].
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"slices"
	"strings"
	"syscall"
	"time"

	"syngar/domains"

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

// Main runs the command that the process's arguments name, and exits. The given
// domains stand beside the built-in ones. The name, of lower-case letters, digits
// and "._-", is the command's and the one under which its kernel is installed.
func Main(name string, more ...domains.Entry) {
	os.Exit(app{name, more}.run(os.Args[1:], os.Stdout, os.Stderr))
}

// An app is syngar under some name, with further domains.
type app struct {
	name string
	more []domains.Entry
}

func (a app) domains() []domains.Entry { return append(domains.Builtin(), a.more...) }

// validate refuses names that Jupyter or a cell could not spell, or could not tell apart.
func (a app) validate() error {
	const letters = "abcdefghijklmnopqrstuvwxyz"
	spelled := func(name, first, rest string) bool {
		return name != "" && strings.Contains(first, name[:1]) && strings.Trim(name, first+rest) == ""
	}
	if !spelled(a.name, letters, "0123456789._-") {
		return fmt.Errorf("the name %q must start with a lower-case letter, and go on with those, digits, '.', '_' and '-'", a.name)
	}
	taken := append(domains.Names(domains.Builtin()), "auto")
	for _, e := range a.more {
		switch {
		case !spelled(e.Name, letters+strings.ToUpper(letters), "0123456789_"):
			return fmt.Errorf("the name of the domain %q must start with a letter, and go on with letters, digits and '_'", e.Name)
		case slices.Contains(taken, e.Name):
			return fmt.Errorf("the name of the domain %s is taken", e.Name)
		case e.Task == nil:
			return fmt.Errorf("the domain %s has no Task", e.Name)
		}
		taken = append(taken, e.Name)
	}
	return nil
}

// run runs a command and returns its exit status.
func (a app) run(args []string, stdout, stderr io.Writer) int {
	root := &cobra.Command{Use: a.name, Version: version, SilenceUsage: true, SilenceErrors: true,
		Short: "Find programs from examples by abstraction refinement, and see how"}
	root.CompletionOptions.HiddenDefaultCmd = true
	root.AddCommand(a.tourCommand(), a.labCommand(), a.installCommand(), a.uninstallCommand(),
		a.kernelCommand(), a.runCommand(), a.solveCommand(), a.sygusCommand(), a.benchCommand())
	root.SetArgs(append([]string{}, args...))
	root.SetOut(stdout)
	root.SetErr(stderr)
	err := a.validate()
	if err == nil {
		err = root.Execute()
	}
	switch {
	case err == nil:
		return 0
	case errors.Is(err, errFailed):
		return exitFailed
	default:
		root.PrintErrln(a.name+":", err)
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
			c.PrintErrln(c.Root().Name() + ": interrupted")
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
