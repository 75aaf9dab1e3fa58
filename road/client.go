package road

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"sync"
	"time"
)

const (
	requestTimeout = 2 * time.Minute
	firstPause     = 250 * time.Millisecond
	longestPause   = 30 * time.Second
	maxReplyBytes  = 256 << 20
)

// client is one call's conversation with a server.
type client struct {
	OSRM
	root *url.URL

	mu   sync.Mutex
	size int // RequestSize, less what the server has refused
}

func (o OSRM) dial() (*client, error) {
	root, err := o.root()
	if err != nil {
		return nil, err
	}
	if o, err = o.withDefaults(); err != nil {
		return nil, err
	}
	return &client{OSRM: o, root: root, size: o.RequestSize}, nil
}

// fits reports whether a request for n positions is worth sending.
func (c *client) fits(n int) bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	return n <= c.size
}

// shrink reports whether err refuses a request for n positions that can be
// split, and if so spares later requests the same refusal.
func (c *client) shrink(err error, n int) bool {
	var r *refusal
	if n <= 2 || !errors.As(err, &r) || !r.tooBig() {
		return false
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	c.size = min(c.size, (n+1)/2)
	return true
}

// reply holds the fields that we read, of the table and route services alike.
type reply struct {
	Code, Message        string
	Distances, Durations [][]cell
	Sources              []waypoint
	Routes               []struct {
		Geometry struct{ Coordinates [][]float64 }
	}
}

// ask calls a service, and tries again after failures that may pass.
func (c *client) ask(ctx context.Context, service string, places []place, query string) (*reply, error) {
	target := c.target(service, places, query)
	for attempt, pause := 1, firstPause; ; attempt, pause = attempt+1, min(2*pause, longestPause) {
		answer, err := c.get(ctx, target)
		if err == nil {
			return answer, nil
		}
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		// The jitter keeps requests that failed together from coming back together.
		wait := pause/2 + rand.N(pause/2)
		if r := (*refusal)(nil); errors.As(err, &r) {
			if !r.passing() {
				return nil, r.naming(places)
			}
			wait = max(wait, min(r.retryAfter, longestPause))
		}
		if attempt == c.Attempts {
			return nil, fmt.Errorf("attempt %d of %d: %w", attempt, c.Attempts, err)
		}
		select {
		case <-time.After(wait):
		case <-ctx.Done():
			return nil, ctx.Err()
		}
	}
}

func (c *client) target(service string, places []place, query string) string {
	coordinates := make([]string, len(places))
	for i, p := range places {
		coordinates[i] = fmt.Sprintf("%.6f,%.6f", p.at.Lon(), p.at.Lat())
	}
	root := *c.root
	if root.RawQuery != "" {
		query += "&" + root.RawQuery
	}
	root.RawQuery, root.ForceQuery, root.Fragment = "", false, ""
	return fmt.Sprintf("%s/%s/v1/%s/%s?generate_hints=false&%s", strings.TrimRight(root.String(), "/"),
		service, url.PathEscape(c.Profile), strings.Join(coordinates, ";"), query)
}

func (c *client) get(ctx context.Context, target string) (*reply, error) {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, target, nil)
	if err != nil {
		return nil, withoutURL(err)
	}
	request.Header.Set("User-Agent", "vrpfss")
	response, err := c.Client.Do(request)
	if err != nil {
		return nil, withoutURL(err)
	}
	defer response.Body.Close()
	body, err := io.ReadAll(io.LimitReader(response.Body, maxReplyBytes))
	if err != nil {
		return nil, fmt.Errorf("reading the reply: %w", err)
	}

	var answer reply
	err = json.Unmarshal(body, &answer)
	if response.StatusCode == http.StatusOK && err == nil && answer.Code == "Ok" {
		return &answer, nil
	}
	seconds, _ := strconv.ParseInt(response.Header.Get("Retry-After"), 10, 32) // absent or a date: our own pause will do
	return nil, &refusal{
		status: response.StatusCode, code: answer.Code, message: answer.Message,
		retryAfter: time.Duration(seconds) * time.Second,
	}
}

// withoutURL drops a request's URL, which is long and may hold a key.
func withoutURL(err error) error {
	if u := (*url.Error)(nil); errors.As(err, &u) {
		return u.Err
	}
	return err
}

// failed says which server an error is from.
func (c *client) failed(err error) error {
	return fmt.Errorf("OSRM at %s: %w", c.root.Host, err)
}
