package lookahead

import "time"

// What work takes, in nanoseconds as measured: a tick of the look-ahead, and the
// transition for a constant that it offers.
const tickTime, offerTime = 40, 3000

// A share is the work that searches may still do.
type share struct {
	left time.Duration
	stop func()
}

func (s *share) Share(about time.Duration, stop func()) { s.left, s.stop = about, stop }

func (s *share) spend(work time.Duration) {
	s.left -= work
	if s.left < 0 && s.stop != nil {
		s.stop()
	}
}
