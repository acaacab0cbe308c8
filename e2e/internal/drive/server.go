//go:build unix

package drive

import (
	"bytes"
	"encoding/json"
	"fmt"
	"net"
	"os"
	"time"
)

// A Server is a Jupyter server on loopback.
type Server struct{ URL, Token string }

// Address returns the address of a path on the server, with its token.
func (s Server) Address(path string) string { return s.URL + path + "?token=" + s.Token }

// Serve installs the kernel, and starts a program that takes a Jupyter server's flags.
func (h Home) Serve(program string, args ...string) Server {
	h.T.Helper()
	h.Run(h.Binary, "install")
	// The server tries other ports if this one is taken by the time it starts.
	free, err := net.Listen("tcp", "127.0.0.1:0")
	Must(h.T, err)
	port := free.Addr().(*net.TCPAddr).Port
	Must(h.T, free.Close())

	server := h.Command(program, append(args, "--no-browser", "--allow-root", "--ip=127.0.0.1", fmt.Sprint("--port=", port))...)
	var log bytes.Buffer
	server.Stdout, server.Stderr = &log, &log
	Must(h.T, server.Start())
	ended := make(chan struct{})
	go func() {
		_ = server.Wait()
		close(ended)
	}()
	h.T.Cleanup(func() {
		if <-ended; h.T.Failed() {
			h.T.Logf("The server's last words:\n%s", log.Bytes()[max(0, log.Len()-2000):])
		}
	})
	for {
		for _, kind := range []string{"nbserver", "jpserver"} {
			var info Server
			text, err := os.ReadFile(h.Path(fmt.Sprintf("data/runtime/%s-%d.json", kind, server.Process.Pid)))
			if err == nil && json.Unmarshal(text, &info) == nil {
				return info
			}
		}
		select {
		case <-ended:
			h.T.Fatal("the server did not start")
		case <-time.After(50 * time.Millisecond):
		}
	}
}
