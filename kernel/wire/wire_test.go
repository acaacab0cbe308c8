package wire

import (
	"bufio"
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"io"
	"net"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
)

func TestBadConnectionFiles(t *testing.T) {
	const ports = `"shell_port": 1, "control_port": 2, "iopub_port": 3, "stdin_port": 4, "hb_port": 5`
	path := filepath.Join(t.TempDir(), "k.json")
	for content, want := range map[string]string{
		`{`:                    "unexpected end of JSON",
		`{"transport": "udp"}`: `transport "udp"`,
		`{` + ports + `}`:      "ip is missing",
		`{"ip": "127.0.0.1"}`:  "must all be set",
		`{"ip": "127.0.0.1", "key": "k", "signature_scheme": "rot13", ` + ports + `}`:        `"rot13" is not supported`,
		`{"ip": "127.0.0.1", "curve_publickey": "p", "curve_secretkey": "s", ` + ports + `}`: "Curve keys",
	} {
		if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
		if _, err := Listen(path); err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), path) {
			t.Errorf("%s: got %v; want %q and the path", content, err, want)
		}
	}
}

func TestAnAbsentParentIsAnEmptyObject(t *testing.T) {
	frames, err := newCodec("key", sha256.New).encode(nil, nil, "status", map[string]string{"a": "<b>"})
	if got := string(bytes.Join(frames[3:], []byte(" "))); err != nil || got != `{} {} {"a":"<b>"}` {
		t.Errorf("got %s, %v", got, err)
	}
}

func TestTheReplayWindowIsBounded(t *testing.T) {
	c := newCodec("key", sha256.New)
	nth := func(n uint64) (d digest) {
		binary.BigEndian.PutUint64(d[:], n)
		return d
	}
	for n := range uint64(replayWindow + 1) {
		if !c.firstUse(nth(n)) {
			t.Fatalf("signature %d was taken for a replay", n)
		}
	}
	if c.firstUse(nth(1)) || len(c.seen) != replayWindow {
		t.Errorf("a replay passed, or %d signatures are kept", len(c.seen))
	}
}

func TestHeldRepliesAreBounded(t *testing.T) {
	var s socket
	away := address{identity: "away"}
	s.route(address{identity: "gone", anonymous: true}, [][]byte{nil})
	if len(s.held) != 0 {
		t.Error("a reply is held for a client that cannot return")
	}
	for n := range byte(20) {
		s.route(away, [][]byte{{n}, make([]byte, maxHeld/10)})
	}
	p := &peer{socket: &s, queue: newQueue()}
	s.peers = append(s.peers, p)
	s.register(p, away)
	if got := p.queue.packets; len(got) != 9 || got[0].frames[0][0] != 11 || len(s.held) != 0 || s.heldSize != 0 {
		t.Errorf("delivered %d replies and still holds %d; want the latest 9 and none", len(got), len(s.held))
	}
}

func TestUnsentRepliesFollowTheirClient(t *testing.T) {
	var s socket
	client := address{identity: "client"}
	connect := func() *peer {
		conn, _ := net.Pipe()
		p := &peer{socket: &s, conn: conn, queue: newQueue()}
		s.peers = append(s.peers, p)
		s.register(p, client)
		return p
	}
	first := connect()
	s.route(client, [][]byte{[]byte("queued")})
	first.command([]byte("\x04PING\x00\x00its answer is for this connection only"))
	first.queue.close() // as the writer does when it fails
	s.route(client, [][]byte{[]byte("late")})
	s.remove(first)
	s.route(client, [][]byte{[]byte("held")})

	var got []string
	for _, p := range connect().queue.packets {
		got = append(got, string(p.frames[0]))
	}
	if want := []string{"queued", "late", "held"}; !slices.Equal(got, want) {
		t.Errorf("the next connection gets %q; want %q", got, want)
	}
}

func guardOver(data []byte, limit uint64) *guard {
	return &guard{in: bufio.NewReader(bytes.NewReader(data)), limit: limit, greeted: true}
}

func TestADeclaredLengthTakesNoMemory(t *testing.T) {
	g := guardOver(binary.BigEndian.AppendUint64([]byte{flagLong}, maxShellMessage), maxShellMessage)
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	n, err := g.Read(make([]byte, 2))
	runtime.ReadMemStats(&after)
	if taken := after.TotalAlloc - before.TotalAlloc; n != 0 || err == nil || taken > 1<<20 {
		t.Errorf("Read = %d, %v, and took %d bytes", n, err, taken)
	}
}

// FuzzGuard checks that only whole frames of messages within the limit pass.
func FuzzGuard(f *testing.F) {
	const limit = 8
	f.Add([]byte("\x01\x04abcd\x00\x04efgh\x00\x01i"))
	f.Add([]byte("\x01\x05abcde\x00\x04fghi"))
	f.Add([]byte("\x01\x01a\x02\xff\xff\xff\xff\xff\xff\xff\xff"))
	f.Add([]byte("\x00\x05abc"))
	f.Fuzz(func(t *testing.T, data []byte) {
		passed, _ := io.ReadAll(guardOver(data, limit))
		if !bytes.HasPrefix(data, passed) {
			t.Fatalf("%q became %q", data, passed)
		}
		for total := uint64(0); len(passed) > 0; {
			flags, size, rest := passed[0], uint64(passed[1]), passed[2:]
			if flags&flagLong != 0 {
				size, rest = binary.BigEndian.Uint64(passed[1:]), passed[9:]
			}
			if total += size; size > uint64(len(rest)) || total > limit {
				t.Fatalf("passed a frame of %d bytes in a message of %d", size, total)
			}
			if passed = rest[size:]; flags&flagMore == 0 {
				total = 0
			}
		}
	})
}
