package wire

import (
	"bufio"
	"bytes"
	"errors"
	"net"
	"slices"
	"sync"
	"time"

	"github.com/go-zeromq/zmq4"
	"github.com/go-zeromq/zmq4/security/null"
	"github.com/google/uuid"
)

const (
	handshakeTime = 10 * time.Second
	maxTopics     = 64  // subscriptions of one peer
	maxTopicSize  = 256 // longer than any topic published
	maxPingEcho   = 16  // the most context that a PING may carry
)

// An address says which client a reply is for.
type address struct {
	identity string
	// anonymous marks an identity made up here, which no later connection has.
	anonymous bool
}

// A peer is one connection, with a goroutine that reads and one that writes.
type peer struct {
	socket  *socket
	conn    net.Conn
	queue   *queue
	address address // zero until the handshake is done; written under socket.mu

	mu     sync.Mutex
	topics []string
}

func (p *peer) ready() bool { return p.address != address{} }

// serve shakes hands, then reads until the connection ends.
func (p *peer) serve() {
	defer p.socket.remove(p)
	defer func() {
		// zmq4 indexes into a peer's handshake without checking its length.
		if r := recover(); r != nil {
			p.socket.warn("%s: dropped a connection: %v", p.socket.name, r)
		}
	}()
	g := newGuard(p.conn)
	if p.conn.SetDeadline(time.Now().Add(handshakeTime)) != nil {
		return
	}
	zc, err := zmq4.Open(g, null.Security(), p.socket.kind, nil, true, nil)
	if err != nil {
		return
	}
	out := bufio.NewWriter(p.conn)
	g.out, g.limit, g.command = out, p.socket.limit, p.command
	from := address{identity: zc.Peer.Meta["Identity"]}
	if from.identity == "" {
		from = address{identity: uuid.NewString(), anonymous: true}
	}
	if p.conn.SetDeadline(time.Time{}) != nil || !p.socket.register(p, from) {
		return
	}
	p.socket.running.Go(func() { p.write(zc, out) })
	for {
		msg, err := zc.RecvMsg()
		if errors.Is(err, errTooLarge) {
			p.socket.warn("%s: dropped a connection: a message is over %d MiB or %d frames",
				p.socket.name, p.socket.limit>>20, maxFrames)
		}
		if err != nil {
			return
		}
		p.socket.receive(p, msg.Frames)
	}
}

// write sends the queue until it is closed and empty, or the connection fails.
func (p *peer) write(zc *zmq4.Conn, out *bufio.Writer) {
	for {
		next, more, ok := p.queue.pop()
		if !ok {
			break
		}
		var err error
		if next.pong {
			err = zc.SendCmd(zmq4.CmdPong, next.frames[0])
		} else {
			err = zc.SendMsg(zmq4.NewMsgFrom(next.frames...))
		}
		if err == nil && !more {
			err = out.Flush()
		}
		if err != nil {
			// The reader still hands over what arrived before the failure.
			p.queue.close()
			break
		}
	}
	// Closing both directions could reset the connection and lose the last
	// messages. The peer closes its side when it sees the end of ours.
	if conn, ok := p.conn.(interface{ CloseWrite() error }); !ok || conn.CloseWrite() != nil {
		_ = p.conn.SetReadDeadline(time.Now().Add(drainTime))
	}
}

func (p *peer) send(frames [][]byte) { p.push(packet{frames: frames}) }

// push disconnects a peer that has fallen too far behind. ZeroMQ clients
// reconnect by themselves, and go on from the present.
func (p *peer) push(next packet) {
	if !p.queue.push(next) {
		p.hangUp()
		p.socket.warn("%s: dropped a connection that had stopped reading", p.socket.name)
	}
}

func (p *peer) hangUp() {
	p.queue.close()
	_ = p.conn.Close()
}

// command answers a PING, which holds a two-byte lifetime and then a context to
// echo (https://rfc.zeromq.org/spec/37/). Other commands need no answer.
func (p *peer) command(body []byte) {
	if rest, ok := bytes.CutPrefix(body, []byte("\x04PING")); ok && len(rest) >= 2 {
		echo := bytes.Clone(rest[2:min(len(rest), 2+maxPingEcho)])
		p.push(packet{frames: [][]byte{echo}, pong: true})
	}
}

// subscribe applies a subscriber's message: 1 or 0, to add or cancel, then a prefix.
func (p *peer) subscribe(frames [][]byte) {
	if len(frames) != 1 || len(frames[0]) == 0 || len(frames[0]) > maxTopicSize {
		return
	}
	action, topic := frames[0][0], string(frames[0][1:])
	p.mu.Lock()
	defer p.mu.Unlock()
	switch at := slices.Index(p.topics, topic); {
	case action == 1 && at < 0 && len(p.topics) < maxTopics:
		p.topics = append(p.topics, topic)
	case action == 0 && at >= 0:
		p.topics = slices.Delete(p.topics, at, at+1)
	}
}

func (p *peer) subscribed(topic []byte) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return slices.ContainsFunc(p.topics, func(prefix string) bool {
		return bytes.HasPrefix(topic, []byte(prefix))
	})
}
