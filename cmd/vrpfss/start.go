package main

import (
	"errors"
	"time"

	"github.com/spf13/pflag"

	"github.com/vrpfss/vrpfss/internal/read/jsonscan"
)

// startTime is the flag for the moment that is time 0. It stays zero unless it is given.
type startTime struct{ time.Time }

func (t *startTime) add(flags *pflag.FlagSet) {
	flags.Var(t, "start-time", "make `DATE` time 0, as in 2026-03-02T06:00+01:00; dates and opening hours count from it")
}

func (t *startTime) Type() string { return "DATE" }

func (t *startTime) String() string {
	if t.IsZero() {
		return ""
	}
	return t.Format(time.RFC3339)
}

func (t *startTime) Set(text string) error {
	var ok bool
	if t.Time, ok = jsonscan.ParseDate(text); !ok {
		return errors.New("it must be a date, a time and a zone, such as 2026-03-02T06:00+01:00 or 2026-03-02T05:00:00Z")
	}
	return nil
}
