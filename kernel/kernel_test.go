//go:build unix

package kernel

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/go-zeromq/zmq4"

	"syngar/internal/output/display"
)

// faulty is an evaluator that breaks its contract in every way it can.
type faulty struct{ stuck, release chan struct{} }

func (f faulty) Execute(_ context.Context, code string, _ func(display.Output)) error {
	switch code {
	case "panic":
		panic("boom")
	case "plain":
		return errors.New("boom")
	case "bare":
		return fmt.Errorf("wrapped: %w", &display.Error{Name: "Bare", Message: "boom"})
	case "stuck":
		close(f.stuck)
		<-f.release
	}
	return nil
}
func (faulty) Complete(string, int) ([]string, int, int)  { panic("boom") }
func (faulty) Inspect(string, int) (display.Output, bool) { panic("boom") }
func (faulty) IsComplete(string) (string, string)         { panic("boom") }

type client struct {
	*testing.T
	shell  zmq4.Socket
	served chan error
}

// serve starts a kernel that signs nothing, on sockets in a temporary folder.
func serve(t *testing.T, e Evaluator) client {
	t.Chdir(t.TempDir())
	log.SetOutput(io.Discard)
	t.Cleanup(func() { log.SetOutput(os.Stderr) })
	const file = `{"transport": "ipc", "ip": "k", "shell_port": 1, "control_port": 2, "iopub_port": 3, "stdin_port": 4, "hb_port": 5}`
	if err := os.WriteFile("k.json", []byte(file), 0o600); err != nil {
		t.Fatal(err)
	}
	shell := zmq4.NewDealer(t.Context(), zmq4.WithDialerRetry(10*time.Millisecond), zmq4.WithDialerMaxRetries(3000))
	c := client{t, shell, make(chan error, 1)}
	go func() { c.served <- Serve(t.Context(), "k.json", "test", e) }()
	if err := shell.Dial("ipc://k-1"); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		_ = shell.Close()
		if err := <-c.served; err != nil {
			t.Error(err)
		}
	})
	return c
}

func (c client) send(msgType, code string) {
	c.Helper()
	frames := []string{"<IDS|MSG>", "", fmt.Sprintf(`{"msg_type": %q}`, msgType), "{}", "{}", fmt.Sprintf(`{"code": %q}`, code)}
	if err := c.shell.SendMulti(zmq4.NewMsgFromString(frames)); err != nil {
		c.Fatal(err)
	}
}

func (c client) reply() (content struct {
	Status, Ename string
	Traceback     []string
}) {
	c.Helper()
	msg, err := c.shell.Recv()
	if err == nil {
		err = json.Unmarshal(msg.Frames[5], &content)
	}
	if err != nil {
		c.Fatal(err)
	}
	return content
}

func TestFaultsBecomeErrors(t *testing.T) {
	c := serve(t, faulty{})
	for _, fault := range []struct{ msgType, code, name string }{
		{"execute_request", "panic", "InternalError"},
		{"execute_request", "plain", "Error"},
		{"execute_request", "bare", "Bare"},
		{"complete_request", "", "InternalError"},
		{"inspect_request", "", "InternalError"},
		{"is_complete_request", "", "InternalError"},
	} {
		c.send(fault.msgType, fault.code)
		got := c.reply()
		if got.Status != "error" || got.Ename != fault.name || !strings.Contains(fmt.Sprint(got.Traceback), "boom") {
			t.Errorf("%v: got %+v", fault, got)
		}
	}
	c.send("execute_request", "")
	if got := c.reply(); got.Status != "ok" {
		t.Errorf("the next cell got %+v", got)
	}
}

func TestShutdownLeavesAStuckCellBehind(t *testing.T) {
	e := faulty{make(chan struct{}), make(chan struct{})}
	defer close(e.release)
	c := serve(t, e)
	c.send("execute_request", "stuck")
	<-e.stuck
	c.send("shutdown_request", "")
	if got := c.reply(); got.Status != "ok" {
		t.Errorf("shutdown got %+v", got)
	}
	c.served <- <-c.served
}
