package main

import (
	"errors"
	"strconv"
	"time"
)

// positive is a flag for a count, which stays zero unless it is given.
type positive int

func (p *positive) String() string { return strconv.Itoa(int(*p)) }
func (p *positive) Type() string   { return "N" }

func (p *positive) Set(text string) error {
	n, err := strconv.Atoi(text)
	if err != nil || n < 1 {
		return errors.New("it must be a whole number, 1 or more")
	}
	*p = positive(n)
	return nil
}

// timeLimit is a flag for a duration, in which a bare number means seconds. It
// stays zero unless it is given.
type timeLimit time.Duration

func (t *timeLimit) Type() string { return "DURATION" }

func (t *timeLimit) String() string {
	if *t == 0 {
		return ""
	}
	return time.Duration(*t).String()
}

func (t *timeLimit) Set(text string) error {
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		text += "s"
	}
	d, err := time.ParseDuration(text)
	if err != nil || d <= 0 {
		return errors.New("it must be a time above zero, such as 500ms, 10s or 2m")
	}
	*t = timeLimit(d)
	return nil
}

// left returns what remains of a limit whose clock started at began. That is
// never zero, which would mean no limit, unless the flag was not given.
func (t *timeLimit) left(began time.Time) time.Duration {
	if *t == 0 {
		return 0
	}
	return max(time.Duration(*t)-time.Since(began), time.Nanosecond)
}
