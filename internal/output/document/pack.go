package document

import (
	"compress/flate"
	"encoding/base64"
	"encoding/json"
	"strings"
	"sync"
)

// A compressor takes a megabyte and long to make, so there is one.
var (
	compressor = sync.OnceValue(func() *flate.Writer {
		w, _ := flate.NewWriter(nil, flate.BestSpeed) // fails only for a level that there is not
		return w
	})
	compressing sync.Mutex
)

// Pack writes data for a script: as JSON, deflated, in base64.
func Pack(data any) string {
	var b strings.Builder
	encoder := base64.NewEncoder(base64.StdEncoding, &b)
	compressing.Lock()
	defer compressing.Unlock()
	w := compressor()
	w.Reset(encoder)
	if err := json.NewEncoder(w).Encode(data); err != nil {
		panic(err) // the types are fixed, and a strings.Builder does not fail
	}
	_, _ = w.Close(), encoder.Close()
	return b.String()
}
