package kernel

import (
	"context"
	"errors"
	"strings"
	"time"

	"syngar/kernel/wire"
)

const (
	// burstGap is the longest pause between requests that count as sent together.
	burstGap = 50 * time.Millisecond
	// maxBurst bounds how long a client that never pauses can delay an error.
	maxBurst = time.Second
)

type executeRequest struct {
	Code            *string           `json:"code"`
	Silent          bool              `json:"silent"`
	StoreHistory    bool              `json:"store_history"`
	StopOnError     bool              `json:"stop_on_error"`
	UserExpressions map[string]string `json:"user_expressions"`
}

// execute runs a cell. If its failure stops the queue, execute returns the
// requests that arrived before the reply left.
func (k *kernel) execute(ctx context.Context, r *wire.Request) (queued []*wire.Request) {
	// The cell can be interrupted from the moment that a client sees it busy.
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	k.beginCell(cancel)

	k.whileBusy(r, func() {
		started := time.Now()
		cell := executeRequest{StoreHistory: true, StopOnError: true}
		err := decode(r, &cell)
		if err == nil && cell.Code == nil {
			err = badRequest(errors.New("code is missing"))
		}
		if err == nil {
			err = k.run(ctx, r, cell)
		}
		payload := []object{}
		if err != nil && cell.Code != nil && asksToExit(*cell.Code) {
			payload, err = append(payload, object{"source": "ask_exit", "keepkernel": false}), nil
		}
		reply := object{"status": "ok", "payload": payload, "user_expressions": refuse(cell.UserExpressions)}
		if err != nil {
			reply = errorReply(err)
			if !cell.Silent {
				k.server.Publish(r, "error", describe(err))
				if cell.StopOnError {
					queued = k.takeBurst(started)
				}
			}
		}
		reply["execution_count"] = k.count
		k.server.Reply(r, "execute_reply", reply)
	})
	return queued
}

// asksToExit recognises the words that end a console. They count only where
// they fail as a cell, so a variable of that name is still shown.
func asksToExit(code string) bool {
	word := strings.TrimSuffix(strings.Trim(code, "; \t\r\n"), "()")
	return word == "exit" || word == "quit"
}

func (k *kernel) run(ctx context.Context, r *wire.Request, cell executeRequest) error {
	stored := cell.StoreHistory && !cell.Silent
	if stored {
		k.count++
	}
	out := &outputs{count: k.count, publish: func(msgType string, content object) {
		if !cell.Silent {
			k.server.Publish(r, msgType, content)
		}
	}}
	out.publish("execute_input", object{"code": *cell.Code, "execution_count": k.count})
	err := protect(func() error { return k.evaluator.Execute(ctx, *cell.Code, out.emit) })
	out.finish()
	if stored {
		k.history.add(entry{line: k.count, code: *cell.Code, result: out.result})
	}
	return err
}

// takeBurst empties the queue. A cell can fail before the rest of a "Run All"
// has arrived, so it also waits for a pause in the requests.
func (k *kernel) takeBurst(last time.Time) (burst []*wire.Request) {
	for limit := time.Now().Add(maxBurst); ; last = time.Now() {
		var r *wire.Request
		select {
		case r = <-k.queue:
		default:
			select {
			case r = <-k.queue:
			case <-time.After(time.Until(last.Add(burstGap))):
			}
		}
		if r == nil {
			return burst
		}
		if burst = append(burst, r); time.Now().After(limit) {
			return burst
		}
	}
}

// refuse answers each of a request's user_expressions with an error.
func refuse(expressions map[string]string) object {
	answers := object{}
	for name := range expressions {
		answers[name] = errorReply(badRequest(errors.New("user_expressions are not supported")))
	}
	return answers
}
