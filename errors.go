package vrpfss

import (
	"errors"
	"fmt"
	"strings"
)

// Errors to test for with [errors.Is]. The three that say "invalid" come with
// [Faults].
var (
	// ErrIncomplete comes with a plan that leaves required customers unserved.
	ErrIncomplete = errors.New("incomplete plan")
	// ErrInvalidProblem means that the problem fails [Problem.Validate].
	ErrInvalidProblem = errors.New("invalid problem")
	// ErrInvalidPlan means that a plan breaks the problem's rules.
	ErrInvalidPlan = errors.New("invalid plan")
	// ErrInvalidOptions means that an option is out of range.
	ErrInvalidOptions = errors.New("invalid options")
)

// Fault is one thing wrong, at one place in a problem or a plan.
type Fault struct {
	// Path names the place as the JSON formats do: "vehicles[0].reserve".
	Path    string `json:"path"`
	Message string `json:"message"`
}

func (f Fault) String() string {
	if f.Path == "" {
		return f.Message
	}
	return f.Path + ": " + f.Message
}

// Faults is everything found wrong. Take it from an error with [errors.As].
type Faults []Fault

// Error lists the first faults, one to a line, and counts the rest.
func (fs Faults) Error() string {
	const shown = 50
	if len(fs) == 1 {
		return fs[0].String()
	}
	var b strings.Builder
	fmt.Fprintf(&b, "%d faults", len(fs))
	for _, f := range fs[:min(len(fs), shown)] {
		b.WriteString("\n  " + f.String())
	}
	if len(fs) > shown {
		fmt.Fprintf(&b, "\n  and %d more", len(fs)-shown)
	}
	return b.String()
}

func (fs *Faults) add(at path, format string, args ...any) {
	*fs = append(*fs, Fault{Path: at.String(), Message: fmt.Sprintf(format, args...)})
}

// as returns the faults as an error that matches kind, or nil if there are none.
func (fs Faults) as(kind error) error {
	if len(fs) == 0 {
		return nil
	}
	return fmt.Errorf("%w: %w", kind, fs)
}

// path is a fault's place, kept in parts so that valid input formats nothing.
type path struct {
	list  string
	index int // negative outside a list
	field string
}

func top(name string) path { return path{list: name, index: -1} }

func item(list string, index int) path { return path{list: list, index: index} }

func (p path) dot(field string) path {
	p.field = field
	return p
}

func (p path) String() string {
	s := p.list
	if p.index >= 0 {
		s = fmt.Sprintf("%s[%d]", s, p.index)
	}
	if p.field != "" {
		s += "." + p.field
	}
	return s
}
