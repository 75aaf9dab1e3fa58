package road

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"net"
	"net/http"
	"net/url"
	"strconv"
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
	// square is the most places whose table is asked for in one piece.
	square int
	pace   pace

	mu sync.Mutex
	// What is worth sending, given what the server has refused.
	positions, cells, bytes int
	answered                int // the longest URL that it has taken
}

func (o OSRM) dial() (*client, error) {
	root, err := o.root()
	if err != nil {
		return nil, err
	}
	square := cmp.Or(o.RequestSize, defaultRequestSize/2)
	if o, err = o.withDefaults(); err != nil {
		return nil, err
	}
	return &client{OSRM: o, root: root, square: square, positions: o.RequestSize, cells: math.MaxInt, bytes: longestURL}, nil
}

// request is a call of a service.
type request struct {
	service string
	places  []place
	query   string
	cells   int // that a table will have
}

// errSplit says that a request has to be made in smaller parts.
var errSplit = errors.New("the request is too big")

func (r request) divisible() bool { return len(r.places) > 2 }

// fits reports whether a request is worth sending.
func (c *client) fits(r request, bytes int) bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	return !r.divisible() || (len(r.places) <= c.positions && r.cells <= c.cells && bytes <= c.bytes)
}

// tooBig reports whether an error says that a request was, and if so spares later ones the same.
func (c *client) tooBig(err error, r request, bytes int) bool {
	const short = 2000 // a URL that no server hangs up on
	c.mu.Lock()
	defer c.mu.Unlock()
	var refused *refusal
	switch isRefusal := errors.As(err, &refused); {
	case !r.divisible():
		return false
	case isRefusal && refused.code == "TooBig" && r.cells > 0:
		c.cells = min(c.cells, r.cells/2)
	case isRefusal && refused.tooBig():
		c.positions = min(c.positions, max(2, len(r.places)*3/4))
	case !isRefusal && hungUp(err) && bytes > max(short, c.answered):
		c.bytes = min(c.bytes, bytes*3/4)
	default:
		return false
	}
	return true
}

// hungUp reports whether a server took the connection, and closed it with no reply.
func hungUp(err error) bool {
	var op *net.OpError
	return errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) || (errors.As(err, &op) && op.Op != "dial" && !op.Timeout())
}

// reply holds the fields that we read, of the table and route services alike.
type reply struct {
	Code, Message         string
	Distances, Durations  [][]cell
	Sources, Destinations []waypoint
	Routes                []routeReply
}

// ask calls a service, and tries again after failures that may pass. Being told to slow down costs
// no attempt while other requests get answers.
func (c *client) ask(ctx context.Context, r request) (*reply, error) {
	target := c.target(r)
	for attempt, pause, progress := 1, firstPause, c.pace.progress(); ; attempt, pause = attempt+1, min(2*pause, longestPause) {
		if !c.fits(r, len(target)) {
			return nil, errSplit
		}
		slowed, err := c.pace.await(ctx)
		if err != nil {
			return nil, err
		}
		answer, err := c.get(ctx, target)
		switch {
		case err == nil:
			c.noteAnswer(len(target))
			return answer, nil
		case ctx.Err() != nil:
			return nil, ctx.Err()
		case c.tooBig(err, r, len(target)):
			return nil, errSplit
		}
		// The jitter keeps requests that failed together from coming back together.
		wait := pause/2 + rand.N(pause/2)
		if refused := (*refusal)(nil); errors.As(err, &refused) {
			if !refused.passing() {
				return nil, refused.naming(r.places)
			}
			if wait = max(wait, min(refused.retryAfter, longestPause)); refused.status == http.StatusTooManyRequests {
				if c.pace.refused(slowed); c.pace.progress() > progress {
					attempt, pause, progress = 0, firstPause, c.pace.progress()
				}
			}
		}
		if attempt == c.Attempts {
			return nil, fmt.Errorf("attempt %d of %d: %w", attempt, c.Attempts, err)
		}
		if err := sleep(ctx, wait); err != nil {
			return nil, err
		}
	}
}

func (c *client) noteAnswer(bytes int) {
	c.pace.answered()
	c.mu.Lock()
	defer c.mu.Unlock()
	c.answered = max(c.answered, bytes)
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
