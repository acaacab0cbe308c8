package wire

import (
	"crypto/sha1"
	"crypto/sha256"
	"crypto/sha512"
	"encoding/json"
	"errors"
	"fmt"
	"hash"
	"io/fs"
	"net"
	"os"
	"strconv"
	"syscall"
)

// config is the content of a connection file.
type config struct {
	Transport string `json:"transport"`
	IP        string `json:"ip"`
	Key       string `json:"key"`
	Scheme    string `json:"signature_scheme"`
	Shell     int    `json:"shell_port"`
	Control   int    `json:"control_port"`
	IOPub     int    `json:"iopub_port"`
	Stdin     int    `json:"stdin_port"`
	Heartbeat int    `json:"hb_port"`

	CurvePublic string `json:"curve_publickey"`
	CurveSecret string `json:"curve_secretkey"`
}

var hashes = map[string]func() hash.Hash{
	"hmac-sha1":   sha1.New,
	"hmac-sha256": sha256.New,
	"hmac-sha384": sha512.New384,
	"hmac-sha512": sha512.New,
}

func readConfig(path string) (config, error) {
	c := config{Transport: "tcp", Scheme: "hmac-sha256"}
	data, err := os.ReadFile(path)
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		err = e.Err
	}
	if err == nil {
		err = json.Unmarshal(data, &c)
	}
	switch {
	case err != nil:
		return c, err
	case c.CurvePublic != "" || c.CurveSecret != "":
		return c, errors.New("it has Curve keys, but this kernel cannot encrypt and will not serve in plain text instead; " +
			"turn off Jupyter's transport encryption for it, and use the ipc transport to keep other accounts out")
	case c.Transport != "tcp" && c.Transport != "ipc":
		return c, fmt.Errorf("transport %q is neither tcp nor ipc", c.Transport)
	case c.IP == "":
		return c, errors.New("ip is missing")
	case min(c.Shell, c.Control, c.IOPub, c.Stdin, c.Heartbeat) <= 0:
		return c, errors.New("shell_port, control_port, iopub_port, stdin_port and hb_port must all be set")
	case c.Key != "" && hashes[c.Scheme] == nil:
		return c, fmt.Errorf("signature_scheme %q is not supported; use hmac-sha256", c.Scheme)
	}
	return c, nil
}

func (c config) listen(port int) (net.Listener, error) {
	if c.Transport == "ipc" {
		path := c.IP + "-" + strconv.Itoa(port)
		removeStale(path)
		return net.Listen("unix", path)
	}
	host := c.IP
	switch host {
	case "*":
		host = "0.0.0.0"
	case "localhost":
		host = "127.0.0.1"
	}
	return net.Listen("tcp", net.JoinHostPort(host, strconv.Itoa(port)))
}

// removeStale deletes a socket file that nothing listens on. Whatever it leaves
// in the way, the bind that follows reports.
func removeStale(path string) {
	if info, err := os.Lstat(path); err != nil || info.Mode().Type() != fs.ModeSocket {
		return
	}
	conn, err := net.Dial("unix", path)
	if err == nil {
		_ = conn.Close()
	} else if errors.Is(err, syscall.ECONNREFUSED) {
		_ = os.Remove(path)
	}
}
