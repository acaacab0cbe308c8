// Package kernel is a Jupyter kernel for messaging protocol 5.3. It takes
// requests from package wire, runs them on an [Evaluator] and sends the replies.
package kernel

import (
	"context"
	"encoding/json"
	"os"
	"os/signal"
	"strconv"
	"sync"
	"time"

	"syngar/internal/output/display"
	"syngar/kernel/wire"
)

// An Evaluator runs the cells of one notebook. The kernel calls one method at a
// time, and reports a panic in any of them as the error of that request.
type Evaluator interface {
	// Execute runs a cell. The context is cancelled by an interrupt. It may call
	// emit from one goroutine at a time, and not after it returns. An error that
	// is a *display.Error is shown with its own name and traceback.
	Execute(ctx context.Context, code string, emit func(display.Output)) error
	// Complete returns replacements for code[start:end]. All offsets count bytes.
	Complete(code string, cursor int) (matches []string, start, end int)
	// Inspect returns help for what is at the byte offset, if there is any.
	Inspect(code string, cursor int) (display.Output, bool)
	// IsComplete returns "complete", "invalid", or "incomplete" with the
	// indentation of the next line.
	IsComplete(code string) (status, indent string)
}

const (
	// maxQueued is how many shell requests are read ahead of the running one.
	maxQueued = 4096
	// stopTime is how long a shutdown waits for a cancelled cell. With the second
	// that wire may take to drain, it is within the 2.5 s that clients allow.
	stopTime = time.Second
)

// object is the content of a message.
type object = map[string]any

type kernel struct {
	activity
	evaluator Evaluator
	version   string
	queue     chan *wire.Request

	// These belong to the goroutine that runs shell requests.
	count   int
	history history
}

// Serve runs a kernel on the sockets that the connection file names, and
// reports version as its own. It returns nil after a shutdown request, when ctx
// is done, or when the Jupyter process that started it is gone.
//
// Serve takes SIGINT as an interrupt of the running cell, so ctx must not be
// cancelled by that signal. A cell that ignores its context is left running.
func Serve(ctx context.Context, connectionFile, version string, e Evaluator) error {
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt)
	defer signal.Stop(signals)
	orphaned := watchParent()

	server, err := wire.Listen(connectionFile)
	if err != nil {
		return err
	}
	defer server.Close()
	k := &kernel{
		activity:  activity{server: server},
		evaluator: e,
		version:   version,
		queue:     make(chan *wire.Request, maxQueued),
	}

	ctx, cancel := context.WithCancel(ctx)
	shellShutdown, shellDone := make(chan *wire.Request, 1), make(chan struct{})
	go k.readShell(ctx, shellShutdown)
	go func() {
		defer close(shellDone)
		k.runShell(ctx)
	}()
	stopShell := sync.OnceFunc(func() {
		cancel()
		select {
		case <-shellDone:
		case <-time.After(stopTime):
		}
	})
	defer stopShell()

	poll := time.NewTicker(parentPoll)
	defer poll.Stop()
	for {
		select {
		case <-ctx.Done():
			return nil
		case <-poll.C:
			if orphaned() {
				return nil
			}
		case <-signals:
			k.interrupt(false)
		case r := <-shellShutdown:
			stopShell()
			k.whileBusy(r, func() { k.confirmShutdown(r) })
			return nil
		case r := <-server.Control():
			switch r.Type {
			case "kernel_info_request":
				server.Reply(r, "kernel_info_reply", k.info())
			case "interrupt_request":
				k.interrupt(false)
				k.confirmInterrupt(r)
			case "shutdown_request":
				stopShell()
				k.confirmShutdown(r)
				return nil
			}
		}
	}
}

// readShell queues shell requests, except that a shutdown or an interrupt goes ahead of them.
func (k *kernel) readShell(ctx context.Context, shutdown chan<- *wire.Request) {
	defer close(k.queue)
	for {
		select {
		case <-ctx.Done():
			return
		case r := <-k.server.Shell():
			switch r.Type {
			case "shutdown_request":
				shutdown <- r
				return
			case "interrupt_request":
				k.interrupt(true)
				k.confirmInterrupt(r)
				continue
			case "execute_request":
				k.expectCell()
			}
			select {
			case k.queue <- r:
			case <-ctx.Done():
				return
			}
		}
	}
}

// runShell answers the queued requests in order, until the queue is closed.
func (k *kernel) runShell(ctx context.Context) {
	for r := range k.queue {
		if r.Type != "execute_request" || ctx.Err() != nil {
			k.answer(r, "the kernel is shutting down")
			continue
		}
		for _, queued := range k.execute(ctx, r) {
			k.answer(queued, "an earlier cell failed")
		}
	}
}

func (k *kernel) confirmShutdown(r *wire.Request) {
	var content struct{ Restart bool }
	// A restart that is not a Boolean is no reason to stay up.
	_ = json.Unmarshal(r.Content, &content)
	k.server.Reply(r, "shutdown_reply", object{"status": "ok", "restart": content.Restart})
}

const parentPoll = 250 * time.Millisecond

// watchParent returns a test for the end of the Jupyter process that started
// this one. A kernel started any other way may outlive its parent.
func watchParent() (orphaned func() bool) {
	parent, err := strconv.Atoi(os.Getenv("JPY_PARENT_PID"))
	if err != nil || parent <= 0 {
		return func() bool { return false }
	}
	return watchProcess(parent)
}
