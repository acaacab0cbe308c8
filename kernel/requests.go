package kernel

import (
	"strings"
	"unicode/utf8"

	"syngar/internal/output/display"
	"syngar/kernel/wire"
)

// queries are the shell requests that run no cell. Each returns its reply's content.
var queries = map[string]func(*kernel, *wire.Request) (object, error){
	"kernel_info_request": func(k *kernel, _ *wire.Request) (object, error) { return k.info(), nil },
	"complete_request":    (*kernel).complete,
	"inspect_request":     (*kernel).inspect,
	"is_complete_request": (*kernel).isComplete,
	"history_request":     (*kernel).recall,
	"comm_info_request": func(*kernel, *wire.Request) (object, error) {
		return object{"status": "ok", "comms": object{}}, nil
	},
}

// answer handles a shell request without running a cell: one that asks for
// that is skipped for the given reason. An unknown type gets no reply.
func (k *kernel) answer(r *wire.Request, reason string) {
	k.whileBusy(r, func() {
		switch query := queries[r.Type]; {
		case query != nil:
			var reply object
			if err := protect(func() (err error) { reply, err = query(k, r); return err }); err != nil {
				reply = errorReply(err)
			}
			k.server.Reply(r, strings.TrimSuffix(r.Type, "request")+"reply", reply)
		case r.Type == "execute_request":
			k.beginCell(func() {})
			// The reply has no execution_count, which front ends would show as the cell's.
			k.server.Reply(r, "execute_reply", errorReply(&display.Error{Name: "Skipped", Message: "not run because " + reason}))
		case r.Type == "comm_open":
			var comm struct {
				ID string `json:"comm_id"`
			}
			if decode(r, &comm) == nil {
				k.server.Publish(r, "comm_close", object{"comm_id": comm.ID, "data": object{}})
			}
		}
	})
}

func (k *kernel) info() object {
	return object{
		"status":                 "ok",
		"protocol_version":       wire.ProtocolVersion,
		"implementation":         "syngar",
		"implementation_version": k.version,
		"banner":                 "syngar " + k.version + ": programs from examples. Type help to begin.",
		"help_links":             []object{},
		// Cells are close enough to Octave to borrow its highlighting.
		"language_info": object{
			"name":            "syngar",
			"version":         k.version,
			"file_extension":  ".syn",
			"mimetype":        "text/x-octave",
			"codemirror_mode": "octave",
			"pygments_lexer":  "octave",
		},
	}
}

// codeAtCursor returns a request's code and its cursor as a byte offset. The
// protocol counts code points. An absent cursor is at the end, and one out of
// range is at the nearer end.
func codeAtCursor(r *wire.Request) (code string, cursor int, err error) {
	var content struct {
		Code   string `json:"code"`
		Cursor *int   `json:"cursor_pos"`
	}
	if err := decode(r, &content); err != nil {
		return "", 0, err
	}
	if content.Cursor != nil {
		points := 0
		for offset := range content.Code {
			if points >= *content.Cursor {
				return content.Code, offset, nil
			}
			points++
		}
	}
	return content.Code, len(content.Code), nil
}

func codePoints(code string, offset int) int {
	return utf8.RuneCountInString(code[:max(0, min(offset, len(code)))])
}

func (k *kernel) complete(r *wire.Request) (object, error) {
	code, cursor, err := codeAtCursor(r)
	if err != nil {
		return nil, err
	}
	matches, start, end := k.evaluator.Complete(code, cursor)
	if len(matches) == 0 {
		matches, start, end = []string{}, cursor, cursor
	}
	return object{
		"status":       "ok",
		"matches":      matches,
		"cursor_start": codePoints(code, start),
		"cursor_end":   codePoints(code, end),
		"metadata":     object{},
	}, nil
}

func (k *kernel) inspect(r *wire.Request) (object, error) {
	code, cursor, err := codeAtCursor(r)
	if err != nil {
		return nil, err
	}
	data := object{}
	help, found := k.evaluator.Inspect(code, cursor)
	if found {
		data = bundle(help)
	}
	return object{"status": "ok", "found": found, "data": data, "metadata": object{}}, nil
}

func (k *kernel) isComplete(r *wire.Request) (object, error) {
	code, _, err := codeAtCursor(r)
	if err != nil {
		return nil, err
	}
	status, indent := k.evaluator.IsComplete(code)
	if status == "incomplete" {
		return object{"status": status, "indent": indent}, nil
	}
	return object{"status": status}, nil
}

func (k *kernel) recall(r *wire.Request) (object, error) {
	var q historyQuery
	if err := decode(r, &q); err != nil {
		return nil, err
	}
	rows, err := k.history.find(q)
	if err != nil {
		return nil, badRequest(err)
	}
	return object{"status": "ok", "history": rows}, nil
}
