package cli

import (
	"context"
	"time"

	"github.com/spf13/cobra"

	"syngar/domains/sygus"
	"syngar/render"
)

func (a app) sygusCommand() *cobra.Command {
	var f searchFlags
	c := &cobra.Command{Use: "sygus FILE", Short: "Solve a SyGuS file in its own grammar, and print a define-fun, infeasible or fail", Args: operands(1, 1),
		RunE: interruptible(func(ctx context.Context, c *cobra.Command, args []string) error {
			f.Domain = sygus.Name
			e, _, err := f.Solve(ctx, args[0])
			switch {
			case err != nil:
				return err
			case e.Program != nil:
				c.Println(e.Answer().Code("smtlib"))
				if assurance, proved := e.Assurance(); !proved {
					c.PrintErrln(";", assurance)
				}
				return nil
			case e.Infeasible:
				c.Println("infeasible")
			default:
				c.Println("fail")
				c.PrintErrln(";", render.Reason(e))
			}
			return errFailed
		})}
	f.registerSearch(c, time.Minute)
	return c
}
