package instance

import (
	"bytes"
	"io"

	"github.com/vrpfss/vrpfss"
)

// JSONProblem is a problem as a field of your own requests and messages. Package encoding/json reads
// it as [ReadProblem] does, with the same checks and errors, and writes it as [WriteProblem] does. Line
// numbers in errors count from the start of the field's value. A nil problem is null.
type JSONProblem struct{ *vrpfss.Problem }

// MarshalJSON implements [encoding/json.Marshaler].
func (j JSONProblem) MarshalJSON() ([]byte, error) { return marshal(j.Problem, WriteProblem) }

// UnmarshalJSON implements [encoding/json.Unmarshaler].
func (j *JSONProblem) UnmarshalJSON(data []byte) error {
	return unmarshal(data, &j.Problem, ReadProblem)
}

// JSONPlan is the same for a plan, by [ReadPlan] and [WritePlan].
type JSONPlan struct{ *vrpfss.Solution }

// MarshalJSON implements [encoding/json.Marshaler].
func (j JSONPlan) MarshalJSON() ([]byte, error) { return marshal(j.Solution, WritePlan) }

// UnmarshalJSON implements [encoding/json.Unmarshaler].
func (j *JSONPlan) UnmarshalJSON(data []byte) error { return unmarshal(data, &j.Solution, ReadPlan) }

const null = "null"

func marshal[T any](v *T, write func(io.Writer, *T) error) ([]byte, error) {
	if v == nil {
		return []byte(null), nil
	}
	var text bytes.Buffer
	err := write(&text, v)
	return text.Bytes(), err
}

// unmarshal leaves v alone if there is an error.
func unmarshal[T any](data []byte, v **T, read func(io.Reader) (*T, error)) error {
	if string(bytes.TrimSpace(data)) == null {
		*v = nil
		return nil
	}
	value, err := read(bytes.NewReader(data))
	if err == nil {
		*v = value
	}
	return err
}
