package kernel

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"runtime/debug"
	"slices"
	"strings"

	"syngar/internal/output/display"
	"syngar/kernel/wire"
)

// protect turns a panic in f into an error, and logs the stack.
func protect(f func() error) (err error) {
	defer func() {
		if r := recover(); r != nil {
			log.Printf("panic: %v\n%s", r, debug.Stack())
			message := fmt.Sprint(r)
			err = &display.Error{Name: "InternalError", Message: message, Traceback: []string{
				"InternalError: " + message,
				"This is a bug in syngar. The kernel is still running, and Jupyter's log has the details.",
			}}
		}
	}()
	return f()
}

func decode(r *wire.Request, content any) error {
	if err := json.Unmarshal(r.Content, content); err != nil {
		return badRequest(err)
	}
	return nil
}

func badRequest(err error) error {
	return &display.Error{Name: "BadRequest", Message: err.Error()}
}

// describe returns the content of an error message. Front ends show only the
// traceback, so the message is added to one that lacks it.
func describe(err error) object {
	e := display.Error{Name: "Error"}
	if known, _ := errors.AsType[*display.Error](err); known != nil {
		e = *known
	} else if errors.Is(err, context.Canceled) {
		e.Name, e.Message = "Interrupted", "the cell was interrupted"
	} else {
		e.Message = fmt.Sprint(err)
	}
	if e.Name == "" {
		e.Name = "Error"
	}
	if len(e.Traceback) == 0 || !strings.Contains(strings.Join(e.Traceback, "\n"), e.Message) {
		e.Traceback = append(slices.Clip(e.Traceback), e.Name+": "+e.Message)
	}
	return object{"ename": e.Name, "evalue": e.Message, "traceback": e.Traceback}
}

func errorReply(err error) object {
	reply := describe(err)
	reply["status"] = "error"
	return reply
}
