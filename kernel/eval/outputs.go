package eval

import (
	"fmt"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"syngar/internal/ask/search"
	"syngar/internal/output/display"
	"syngar/render"
)

const (
	// cellRoom keeps a cell's outputs under 1 MB, with the notice that they have reached it.
	cellRoom = 950_000
	// overhead is counted for each output, so that many small ones add up too.
	overhead    = 400
	limitNotice = "(The cell has reached its limit of 1 MB of output. Show the rest from another cell, or export it.)"
)

// outputs sends a cell's outputs, within its limit.
type outputs struct {
	mu     sync.Mutex
	emit   func(display.Output) // nil once the cell has returned
	room   int
	place  string // of the progress line that the next output replaces
	places int
}

func (o *outputs) send(out display.Output) {
	if o.room < 0 {
		return
	}
	if o.room -= out.Size() + overhead; o.room < 0 {
		text := out.Text[:min(len(out.Text), 20_000)]
		out.HTML, out.Text = "", strings.ToValidUTF8(text, "")+"\n"+limitNotice
	}
	out.Place, o.place = o.place, ""
	o.publish(out)
}

func (o *outputs) publish(out display.Output) {
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.emit != nil {
		o.emit(out)
	}
}

func (o *outputs) close() {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.emit = nil
}

const (
	progressDelay  = 500 * time.Millisecond
	progressPeriod = 250 * time.Millisecond
)

// watch does the work of a search, and shows how far that is if it takes long.
func (o *outputs) watch(name string, s *search.Search, work func() error) error {
	var iteration, states atomic.Int64
	s.Options.Progress = func(number, built int) {
		iteration.Store(int64(number))
		states.Store(int64(built))
	}
	iteration.Store(1)
	return o.follow(func() string {
		return fmt.Sprintf("%s: iteration %d, %s", name, iteration.Load(), render.Count(int(states.Load()), "state"))
	}, work)
}

// follow does some work, and shows a live line with its status if that takes long.
func (o *outputs) follow(status func() string, work func() error) error {
	var ticker sync.WaitGroup
	done, start := make(chan struct{}), time.Now()
	defer ticker.Wait()
	defer close(done)
	ticker.Go(func() {
		for wait := progressDelay; ; wait = progressPeriod {
			select {
			case <-done:
				return
			case <-time.After(wait):
			}
			if o.place == "" {
				o.places++
				o.place = fmt.Sprint("progress", o.places)
			}
			o.publish(display.Output{Place: o.place, Progress: true, Text: fmt.Sprintf("%s, %.1f s", status(), time.Since(start).Seconds())})
		}
	})
	return work()
}
