package road

import (
	"errors"
	"fmt"
	"net/http"
	"strconv"
	"strings"
	"time"
)

// refusal is a reply other than "Ok".
type refusal struct {
	status        int
	code, message string // OSRM's own; empty if something else answered
	retryAfter    time.Duration
}

func (r *refusal) Error() string {
	switch {
	case r.code != "" && r.code != "Ok":
		return fmt.Sprintf("refused with %.40q: %.200q", r.code, r.message)
	case r.status == http.StatusOK:
		return "the reply is not what OSRM's API describes; check the URL"
	default:
		return fmt.Sprintf("HTTP %d %s", r.status, http.StatusText(r.status))
	}
}

// passing reports whether the same request may succeed later.
func (r *refusal) passing() bool {
	return r.status == http.StatusTooManyRequests || r.status == http.StatusRequestTimeout ||
		(r.status >= http.StatusInternalServerError && r.status != http.StatusNotImplemented)
}

// tooBig covers OSRM's own limits, and those of a proxy in front of it.
func (r *refusal) tooBig() bool {
	return r.code == "TooBig" || r.status == http.StatusRequestURITooLong ||
		r.status == http.StatusRequestEntityTooLarge || r.status == http.StatusRequestHeaderFieldsTooLarge
}

// naming adds the place that a NoSegment refusal gives by its index, or what one of an exclusion means.
func (r *refusal) naming(places []place) error {
	if strings.Contains(r.message, "Exclude flag") {
		return fmt.Errorf("the server's profile cannot leave out ferries: list the class as excludable in it: %w", r)
	}
	if r.code == "NoSegment" {
		i, err := strconv.Atoi(r.message[strings.LastIndexByte(r.message, ' ')+1:])
		if err == nil && i >= 0 && i < len(places) {
			return fmt.Errorf("no road is near %s: %w", places[i], r)
		}
	}
	return r
}

func refusedWith(err error, code string) bool {
	var r *refusal
	return errors.As(err, &r) && r.code == code
}
