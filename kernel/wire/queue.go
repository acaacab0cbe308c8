package wire

import (
	"slices"
	"sync"
)

const (
	// maxBacklog bounds what waits for one peer, in charged bytes.
	maxBacklog = 64 << 20
	// maxCharge keeps the echo of one huge cell from looking like a stalled peer.
	maxCharge = maxBacklog / 8
	// frameOverhead stands for a frame's bookkeeping, so empty frames count too.
	frameOverhead = 64
)

// A packet is a message, or the body of a PONG command, on its way out.
type packet struct {
	frames [][]byte
	pong   bool
	reply  bool // it is for the client, whichever connection that has by then
}

func (p packet) charge() int {
	n := 0
	for _, frame := range p.frames {
		n += frameOverhead + len(frame)
	}
	return min(n, maxCharge)
}

// A queue holds the packets that one peer's writer has yet to send.
type queue struct {
	mu      sync.Mutex
	changed sync.Cond
	packets []packet
	backlog int
	closed  bool
}

func newQueue() *queue {
	q := new(queue)
	q.changed.L = &q.mu
	return q
}

// push adds a packet and reports whether there was room. A closed queue
// discards all but replies, which wait for takeReplies.
func (q *queue) push(p packet) bool {
	q.mu.Lock()
	defer q.mu.Unlock()
	if q.closed && !p.reply {
		return true
	}
	if q.backlog+p.charge() > maxBacklog {
		return false
	}
	q.packets = append(q.packets, p)
	q.backlog += p.charge()
	q.changed.Signal()
	return true
}

// pop waits for the next packet and reports whether others wait behind it. It
// fails once the queue is both closed and empty.
func (q *queue) pop() (p packet, more, ok bool) {
	q.mu.Lock()
	defer q.mu.Unlock()
	for len(q.packets) == 0 {
		if q.closed {
			return packet{}, false, false
		}
		q.changed.Wait()
	}
	p, q.packets[0] = q.packets[0], packet{}
	q.packets = q.packets[1:]
	q.backlog -= p.charge()
	return p, len(q.packets) > 0, true
}

// takeReplies empties the queue, and returns the replies that were in it.
func (q *queue) takeReplies() []packet {
	q.mu.Lock()
	defer q.mu.Unlock()
	replies := slices.DeleteFunc(q.packets, func(p packet) bool { return !p.reply })
	q.packets, q.backlog = nil, 0
	return replies
}

func (q *queue) close() {
	q.mu.Lock()
	defer q.mu.Unlock()
	q.closed = true
	q.changed.Signal()
}
