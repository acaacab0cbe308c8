package wire

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"net"
)

// ZMTP 3 framing, from https://rfc.zeromq.org/spec/23/.
const (
	greetingSize = 64
	flagMore     = 1
	flagLong     = 2
	flagCommand  = 4
)

const (
	maxFrames  = 1024     // in one message
	keptBuffer = 64 << 10 // a larger read buffer is released after use
)

var errTooLarge = errors.New("a message is over the size limit")

// A guard stands between a connection and zmq4, which allocates whatever length
// a frame declares. It shows zmq4 a frame only once that frame is within the
// limits and has arrived in full, so memory follows the bytes actually sent.
type guard struct {
	net.Conn
	in  *bufio.Reader
	out io.Writer

	limit uint64 // bytes in one message
	// command, when set, takes the command frames. zmq4 would answer a PING from
	// the reading goroutine, in the middle of a message being written.
	command func(body []byte)

	greeted bool
	checked bytes.Buffer // what zmq4 may read next
	size    uint64       // of the current message so far
	frames  int
}

func newGuard(conn net.Conn) *guard {
	return &guard{Conn: conn, in: bufio.NewReader(conn), out: conn, limit: maxSmallMessage}
}

func (g *guard) Write(p []byte) (int, error) { return g.out.Write(p) }

// Read returns no bytes with an error, because io.ReadFull drops an error that
// comes with all the bytes it asked for.
func (g *guard) Read(p []byte) (int, error) {
	for g.checked.Len() == 0 {
		if err := g.fill(); err != nil {
			g.checked.Reset()
			return 0, err
		}
	}
	n, err := g.checked.Read(p)
	g.release()
	return n, err
}

func (g *guard) release() {
	if g.checked.Len() == 0 && g.checked.Cap() > keptBuffer {
		g.checked = bytes.Buffer{}
	}
}

// fill reads the greeting or one frame.
func (g *guard) fill() error {
	if !g.greeted {
		g.greeted = true
		return g.take(greetingSize)
	}
	if err := g.take(2); err != nil {
		return err
	}
	flags, size := g.checked.Bytes()[0], uint64(g.checked.Bytes()[1])
	if flags&flagLong != 0 {
		if err := g.take(7); err != nil {
			return err
		}
		size = binary.BigEndian.Uint64(g.checked.Bytes()[1:])
	}
	if size > g.limit-g.size || g.frames == maxFrames {
		return errTooLarge
	}
	headerSize := g.checked.Len()
	if err := g.take(size); err != nil {
		return err
	}
	switch {
	case flags&flagCommand != 0 && g.command != nil:
		g.command(g.checked.Bytes()[headerSize:])
		g.checked.Reset()
		g.release()
	case flags&flagMore != 0:
		g.size, g.frames = g.size+size, g.frames+1
	default:
		g.size, g.frames = 0, 0
	}
	return nil
}

func (g *guard) take(n uint64) error {
	_, err := io.CopyN(&g.checked, g.in, int64(n))
	return err
}
