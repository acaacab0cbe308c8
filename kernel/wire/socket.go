package wire

import (
	"errors"
	"net"
	"slices"
	"sync"
	"time"

	"github.com/go-zeromq/zmq4"
)

const (
	maxPeers = 128 // connections to one socket
	// maxHeld bounds, in charged bytes, the replies kept for absent clients.
	maxHeld = maxCharge
	// acceptPause is the wait after a failed accept, as when descriptors run out.
	acceptPause = 50 * time.Millisecond
)

// A socket is a ROUTER or PUB endpoint: a listener and its peers.
type socket struct {
	name    string
	port    int
	kind    zmq4.SocketType
	limit   uint64                // bytes in one incoming message
	receive func(*peer, [][]byte) // called on the peer's reading goroutine

	listener net.Listener
	warn     func(format string, args ...any)
	running  sync.WaitGroup

	mu       sync.Mutex
	peers    []*peer // oldest first
	held     []heldReply
	heldSize int
	closed   bool
}

// A heldReply waits for its client to connect again.
type heldReply struct {
	to address
	packet
}

func (s *socket) start(listener net.Listener, warn func(string, ...any)) {
	s.listener, s.warn = listener, warn
	s.running.Go(func() {
		for {
			conn, err := listener.Accept()
			switch {
			case errors.Is(err, net.ErrClosed):
				return
			case err != nil:
				warn("%s: %v", s.name, err)
				time.Sleep(acceptPause)
			default:
				s.admit(&peer{socket: s, conn: conn, queue: newQueue()})
			}
		}
	})
}

// admit starts to serve a new connection. On a full socket it takes the place
// of the oldest one that has not shaken hands, so silent ones lock nobody out.
func (s *socket) admit(p *peer) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.closed {
		p.hangUp()
		return
	}
	if len(s.peers) == maxPeers {
		at := slices.IndexFunc(s.peers, func(old *peer) bool { return !old.ready() })
		if at < 0 {
			p.hangUp()
			s.warn("%s: refused a connection: %d are open", s.name, maxPeers)
			return
		}
		s.peers[at].hangUp()
		s.peers = slices.Delete(s.peers, at, at+1)
	}
	s.peers = append(s.peers, p)
	s.running.Go(p.serve)
}

// register gives p its address and the replies held for it. It fails if p was
// dropped during the handshake.
func (s *socket) register(p *peer, a address) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.closed || !slices.Contains(s.peers, p) {
		return false
	}
	p.address = a
	s.held = slices.DeleteFunc(s.held, func(h heldReply) bool {
		if h.to == a {
			s.heldSize -= h.charge()
			p.push(h.packet)
		}
		return h.to == a
	})
	return true
}

// remove ends p's connection, and routes again the replies that its writer had
// not begun. One that was written is gone: ZeroMQ does not say what arrived.
func (s *socket) remove(p *peer) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.peers = slices.DeleteFunc(s.peers, func(other *peer) bool { return other == p })
	unsent := p.queue.takeReplies()
	p.hangUp()
	for _, reply := range unsent {
		s.sendOrHold(p.address, reply)
	}
}

// route sends to the newest connection with the address, or holds the message
// until there is one. Older connections stay open: closing a live one would
// make it reconnect and take the identity back.
func (s *socket) route(to address, frames [][]byte) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.sendOrHold(to, packet{frames: frames, reply: true})
}

// sendOrHold is route for a caller that holds s.mu.
func (s *socket) sendOrHold(to address, reply packet) {
	for _, p := range slices.Backward(s.peers) {
		if p.address == to {
			p.push(reply)
			return
		}
	}
	if to.anonymous {
		return
	}
	s.held = append(s.held, heldReply{to, reply})
	s.heldSize += reply.charge()
	for s.heldSize > maxHeld {
		s.heldSize -= s.held[0].charge()
		s.held[0], s.held = heldReply{}, s.held[1:]
	}
}

// broadcast sends to each peer that subscribed to a prefix of the first frame.
func (s *socket) broadcast(frames [][]byte) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, p := range s.peers {
		if p.subscribed(frames[0]) {
			p.send(frames)
		}
	}
}

// drain stops listening and lets each writer finish, until the deadline.
func (s *socket) drain(deadline time.Time) {
	_ = s.listener.Close()
	s.mu.Lock()
	defer s.mu.Unlock()
	s.closed = true
	for _, p := range s.peers {
		p.queue.close()
		if !p.ready() || p.conn.SetDeadline(deadline) != nil {
			p.hangUp()
		}
	}
}
