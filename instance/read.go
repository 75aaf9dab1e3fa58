package instance

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/read/textenc"
)

// MaxFileSize is the most bytes that a problem or a plan may take. A service
// will want a lower limit of its own, such as http.MaxBytesReader's.
const MaxFileSize = 512 << 20

// ReadFile reads and validates the problem in a file, in any supported format.
func ReadFile(path string) (*vrpfss.Problem, error) { return ProblemReader{}.ReadFile(path) }

// ReadProblem reads and validates a problem, in any supported format.
func ReadProblem(r io.Reader) (*vrpfss.Problem, error) { return ProblemReader{}.Read(r) }

// ProblemReader reads problems with settings other than the defaults.
type ProblemReader struct {
	// Rounding is for the distances of VRPLIB, Solomon and WCCI files. Left
	// empty it is what each format's published costs use.
	Rounding Rounding
	// Draft leaves out [vrpfss.Problem.Validate], for a problem that the caller
	// will complete with places or matrices. Faults of form are still errors.
	Draft bool
}

// ReadFile is [ProblemReader.Read] for a file, whose path it puts in errors.
func (pr ProblemReader) ReadFile(path string) (*vrpfss.Problem, error) {
	return fromFile(path, pr.Read)
}

// Read reads a problem, in the format that its content shows.
func (pr ProblemReader) Read(r io.Reader) (*vrpfss.Problem, error) {
	if err := pr.Rounding.validate(); err != nil {
		return nil, err
	}
	data, err := readDocument(r, vrpfss.ErrInvalidProblem)
	if err != nil {
		return nil, err
	}
	p, faults := pr.parse(data)
	if len(faults) > 0 {
		return nil, fmt.Errorf("%w: %w", vrpfss.ErrInvalidProblem, faults)
	}
	return p, nil
}

func (pr ProblemReader) parse(data []byte) (*vrpfss.Problem, vrpfss.Faults) {
	var parse func(*lineReader) (*benchmark, error)
	switch {
	case looksLikeJSON(data):
		if pr.Rounding != "" {
			return nil, vrpfss.Faults{{Message: "a rounding does not apply to JSON, where travel.metric sets it"}}
		}
		return decodeProblem(data, pr.Draft)
	case looksLikeSolomon(data):
		parse = parseSolomon
	case looksLikeVRPLIB(data):
		parse = parseVRPLIB
	default:
		return nil, vrpfss.Faults{{Message: "this is none of problem JSON, VRPLIB, WCCI .evrp and Solomon's layout"}}
	}
	var p *vrpfss.Problem
	b, err := parse(newLineReader(data))
	if err == nil {
		p, err = b.problem(pr.Rounding)
	}
	if err != nil {
		return nil, vrpfss.Faults{{Message: err.Error()}}
	}
	if pr.Draft {
		return p, nil
	}
	return p, faultsIn(p)
}

// looksLikeJSON includes a leading comment, so that the error can name it.
func looksLikeJSON(data []byte) bool {
	return bytes.IndexByte([]byte("{[/"), bytes.TrimSpace(data)[0]) >= 0
}

func faultsIn(p *vrpfss.Problem) vrpfss.Faults {
	var faults vrpfss.Faults
	errors.As(p.Validate(), &faults)
	return faults
}

// readDocument returns r's text, which is not blank. Errors in the content
// match kind.
func readDocument(r io.Reader, kind error) ([]byte, error) {
	data, err := textenc.Read(r, MaxFileSize)
	var tooLarge *textenc.TooLargeError
	switch {
	case errors.As(err, &tooLarge):
		return nil, fmt.Errorf("%w: %w", kind, vrpfss.Faults{{Message: err.Error()}})
	case err != nil:
		return nil, err
	case len(bytes.TrimSpace(data)) == 0:
		return nil, fmt.Errorf("%w: %w", kind, vrpfss.Faults{{Message: "the file is empty"}})
	}
	return data, nil
}

func fromFile[T any](path string, read func(io.Reader) (*T, error)) (*T, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	v, err := read(f)
	var named *os.PathError
	if err != nil && !errors.As(err, &named) {
		err = fmt.Errorf("%s: %w", path, err)
	}
	return v, err
}
