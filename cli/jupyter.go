package cli

import (
	"github.com/spf13/cobra"

	"syngar/cli/internal/jupyter"
	"syngar/kernel"
	"syngar/kernel/eval"
	"syngar/notebooks"
)

func (a app) kernelCommand() *cobra.Command {
	return &cobra.Command{Use: "kernel CONNECTION_FILE", Short: "Serve a notebook; this is what Jupyter starts",
		// Some front ends add flags and arguments of their own.
		FParseErrWhitelist: cobra.FParseErrWhitelist{UnknownFlags: true}, Args: operands(1, 100),
		RunE: func(c *cobra.Command, args []string) error {
			return kernel.Serve(c.Context(), args[0], version, eval.New(a.more...))
		}}
}

func (a app) labCommand() *cobra.Command {
	return &cobra.Command{Use: "lab [DIR]", Short: "Install the kernel, put the course in DIR (syngar-course) and start Jupyter", Args: operands(0, 1),
		RunE: func(c *cobra.Command, args []string) error {
			return jupyter.Lab(c.Context(), a.name, notebooks.Course, append(args, "syngar-course")[0], c.OutOrStdout())
		}}
}

// locationCommand returns a command that acts on a kernelspec and says where.
func (a app) locationCommand(use, short, done string, act func(string, jupyter.Location) (string, error)) *cobra.Command {
	var where jupyter.Location
	c := &cobra.Command{Use: use, Short: short, Args: operands(0, 0), RunE: func(c *cobra.Command, _ []string) error {
		dir, err := act(a.name, where)
		if err == nil {
			c.Println(done, dir)
		}
		if caveat := where.Caveat(); err == nil && use == "install" && caveat != "" {
			c.PrintErrln(caveat)
		}
		return err
	}}
	c.Flags().StringVar(&where.Prefix, "prefix", "", "under `DIR`/share/jupyter")
	c.Flags().BoolVar(&where.SysPrefix, "sys-prefix", false, "in the active Python environment")
	c.Flags().BoolVar(&where.System, "system", false, "for every user of the machine")
	return c
}

func (a app) installCommand() *cobra.Command {
	return a.locationCommand("install", "Register the kernel with Jupyter", "Installed the kernel "+a.name+" in", jupyter.Install)
}

func (a app) uninstallCommand() *cobra.Command {
	return a.locationCommand("uninstall", "Remove the kernel from Jupyter", "Removed the kernel "+a.name+" from", jupyter.Uninstall)
}
