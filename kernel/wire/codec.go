package wire

import (
	"bytes"
	"crypto/hmac"
	"encoding/hex"
	"encoding/json"
	"errors"
	"hash"
	"slices"
	"sync"
	"time"

	"github.com/google/uuid"
)

// ProtocolVersion is the version of Jupyter's messaging protocol in every header.
const ProtocolVersion = "5.3"

const (
	delimiter = "<IDS|MSG>"
	// replayWindow is how many signatures are remembered, as in jupyter_client.
	replayWindow = 1 << 16
)

type header struct {
	ID       string `json:"msg_id"`
	Session  string `json:"session"`
	Username string `json:"username"`
	Date     string `json:"date"`
	Type     string `json:"msg_type"`
	Version  string `json:"version"`
}

// A codec turns messages into signed frames and back. The frames are any
// routing frames, the delimiter, the signature, then four JSON objects: header,
// parent header, metadata and content.
type codec struct {
	session string
	key     []byte // empty turns signing off
	hash    func() hash.Hash

	mu     sync.Mutex
	seen   map[digest]bool
	recent []digest // the keys of seen, oldest first
}

// A digest is the start of a signature, enough to recognise it again.
type digest [16]byte

func newCodec(key string, hash func() hash.Hash) *codec {
	return &codec{session: uuid.NewString(), key: []byte(key), hash: hash, seen: map[digest]bool{}}
}

func (c *codec) encode(envelope [][]byte, parent *Request, msgType string, content any) ([][]byte, error) {
	head, err := marshal(header{
		ID:       uuid.NewString(),
		Session:  c.session,
		Username: "kernel",
		Date:     time.Now().UTC().Format("2006-01-02T15:04:05.000000Z"),
		Type:     msgType,
		Version:  ProtocolVersion,
	})
	if err != nil {
		return nil, err
	}
	body, err := marshal(content)
	if err != nil {
		return nil, err
	}
	parts := [][]byte{head, []byte("{}"), []byte("{}"), body}
	if parent != nil {
		parts[1] = parent.header
	}
	signature := hex.AppendEncode(nil, c.sign(parts))
	return slices.Concat(envelope, [][]byte{[]byte(delimiter), signature}, parts), nil
}

func (c *codec) decode(frames [][]byte) (*Request, error) {
	at := slices.IndexFunc(frames, func(f []byte) bool { return string(f) == delimiter })
	if at < 0 || len(frames) < at+6 {
		return nil, errors.New("frames are missing")
	}
	parts := frames[at+2 : at+6]
	if len(c.key) > 0 {
		want := c.sign(parts)
		if !hmac.Equal(frames[at+1], hex.AppendEncode(nil, want)) {
			return nil, errors.New("the signature is wrong")
		}
		if !c.firstUse(digest(want)) {
			return nil, errors.New("it repeats an earlier one")
		}
	}
	for _, part := range parts {
		if !json.Valid(part) || bytes.TrimSpace(part)[0] != '{' {
			return nil, errors.New("a frame is not a JSON object")
		}
	}
	var head struct {
		Type string `json:"msg_type"`
	}
	if json.Unmarshal(parts[0], &head) != nil || head.Type == "" {
		return nil, errors.New("the header has no msg_type")
	}
	return &Request{Type: head.Type, Content: parts[3], header: parts[0], envelope: frames[:at]}, nil
}

func (c *codec) sign(parts [][]byte) []byte {
	if len(c.key) == 0 {
		return nil
	}
	mac := hmac.New(c.hash, c.key)
	for _, part := range parts {
		mac.Write(part)
	}
	return mac.Sum(nil)
}

func (c *codec) firstUse(d digest) bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.seen[d] {
		return false
	}
	if len(c.recent) == replayWindow {
		delete(c.seen, c.recent[0])
		c.recent = c.recent[1:]
	}
	c.seen[d] = true
	c.recent = append(c.recent, d)
	return true
}

// marshal leaves <, > and & alone: escaping them would bloat every picture.
func marshal(v any) ([]byte, error) {
	var buf bytes.Buffer
	enc := json.NewEncoder(&buf)
	enc.SetEscapeHTML(false)
	err := enc.Encode(v)
	return bytes.TrimSpace(buf.Bytes()), err
}
