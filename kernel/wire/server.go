// Package wire is the kernel's side of a Jupyter connection: five ZeroMQ
// sockets and the signed messages that cross them.
//
// It takes the ZMTP handshake and framing from zmq4 and owns the listeners,
// goroutines and queues itself, so that no peer can stall or crash the process
// or hold up another peer. Sending never blocks. Heartbeats are answered here,
// and requests that are malformed, wrongly signed or replayed are dropped here.
package wire

import (
	"encoding/json"
	"fmt"
	"log"
	"sync"
	"sync/atomic"
	"time"

	"github.com/go-zeromq/zmq4"
)

const (
	// maxShellMessage leaves room for a 64 MB cell and its JSON escapes.
	maxShellMessage = 256 << 20
	// maxSmallMessage applies to the other sockets and to every handshake.
	maxSmallMessage = 1 << 20
	drainTime       = time.Second
)

// A Server listens on the sockets that a connection file names. Its methods
// may be called from any goroutine.
type Server struct {
	codec          *codec
	sockets        []*socket
	iopub          *socket
	shell, control chan *Request
	closing        chan struct{}
	closeOnce      sync.Once
	lastWarning    atomic.Int64 // Unix seconds
}

// A Request is a verified message from a client.
type Request struct {
	Type    string          // the header's msg_type
	Content json.RawMessage // a JSON object

	header   json.RawMessage
	envelope [][]byte // routing frames, which the reply repeats
	sender   address
	socket   *socket
}

// Listen reads a Jupyter connection file and binds its sockets.
func Listen(connectionFile string) (*Server, error) {
	c, err := readConfig(connectionFile)
	if err != nil {
		return nil, fmt.Errorf("connection file %s: %w", connectionFile, err)
	}
	s := &Server{
		codec:   newCodec(c.Key, hashes[c.Scheme]),
		shell:   make(chan *Request),
		control: make(chan *Request),
		closing: make(chan struct{}),
	}
	s.iopub = &socket{name: "iopub", port: c.IOPub, kind: zmq4.Pub, limit: maxSmallMessage, receive: (*peer).subscribe}
	for _, sock := range []*socket{
		s.iopub,
		{name: "shell", port: c.Shell, kind: zmq4.Router, limit: maxShellMessage, receive: s.deliverTo(s.shell)},
		{name: "control", port: c.Control, kind: zmq4.Router, limit: maxSmallMessage, receive: s.deliverTo(s.control)},
		{name: "stdin", port: c.Stdin, kind: zmq4.Router, limit: maxSmallMessage, receive: func(*peer, [][]byte) {}},
		{name: "heartbeat", port: c.Heartbeat, kind: zmq4.Router, limit: maxSmallMessage, receive: (*peer).send},
	} {
		listener, err := c.listen(sock.port)
		if err != nil {
			s.Close()
			return nil, fmt.Errorf("%s socket: %w", sock.name, err)
		}
		sock.start(listener, s.warn)
		s.sockets = append(s.sockets, sock)
	}
	return s, nil
}

// Shell returns the requests on the shell socket, each client's in order.
func (s *Server) Shell() <-chan *Request { return s.shell }

// Control returns the requests on the control socket.
func (s *Server) Control() <-chan *Request { return s.control }

// Reply sends a message to the client that made the request. The content is
// encoded as JSON before Reply returns.
func (s *Server) Reply(to *Request, msgType string, content any) {
	if frames, ok := s.encode(to.envelope, to, msgType, content); ok {
		to.socket.route(to.sender, frames)
	}
}

// Publish sends a message to IOPub's subscribers. The parent may be nil. The
// content is encoded as JSON before Publish returns.
func (s *Server) Publish(parent *Request, msgType string, content any) {
	topic := []byte("kernel." + s.codec.session + "." + msgType)
	if frames, ok := s.encode([][]byte{topic}, parent, msgType, content); ok {
		s.iopub.broadcast(frames)
	}
}

// Close gives peers up to a second to take what is queued for them, then
// releases the sockets and waits for its goroutines.
func (s *Server) Close() {
	s.closeOnce.Do(func() {
		close(s.closing)
		deadline := time.Now().Add(drainTime)
		for _, sock := range s.sockets {
			sock.drain(deadline)
		}
		for _, sock := range s.sockets {
			sock.running.Wait()
		}
	})
}

func (s *Server) encode(envelope [][]byte, parent *Request, msgType string, content any) ([][]byte, bool) {
	frames, err := s.codec.encode(envelope, parent, msgType, content)
	if err != nil {
		s.warn("cannot send %s: %v", msgType, err)
	}
	return frames, err == nil
}

func (s *Server) deliverTo(requests chan<- *Request) func(*peer, [][]byte) {
	return func(p *peer, frames [][]byte) {
		r, err := s.codec.decode(frames)
		if err != nil {
			s.warn("%s: dropped a message: %v", p.socket.name, err)
			return
		}
		r.sender, r.socket = p.address, p.socket
		select {
		case requests <- r:
		case <-s.closing:
		}
	}
}

// warn logs at most one line a second, so that a peer cannot flood the log.
func (s *Server) warn(format string, args ...any) {
	if now := time.Now().Unix(); s.lastWarning.Swap(now) != now {
		log.Printf(format, args...)
	}
}
