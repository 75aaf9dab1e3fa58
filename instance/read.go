package instance

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"time"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/read/jsonscan"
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
	// Rounding is for the distances of benchmark files. Left
	// empty it is what each format's published costs use.
	Rounding Rounding
	// Draft leaves out [vrpfss.Problem.Validate], for a problem that the caller
	// will complete with places or matrices. Faults of form are still errors.
	Draft bool
	// ByPosition measures a VROOM request by its coordinates even if it has matrices,
	// so that places can be added. The matrices then set only the detour and the speed.
	ByPosition bool
	// StartTime, unless it is zero, is the problem's, in place of any in the file. Times that are
	// written as numbers then count from it.
	StartTime time.Time
}

// ReadFile is [ProblemReader.Read] for a file, whose path it puts in errors.
func (pr ProblemReader) ReadFile(path string) (*vrpfss.Problem, error) {
	return fromFile(path, pr.Read)
}

// Read reads a problem, in the format that its content shows. A file with a rule that
// the problem would lack is an error, as Read cannot warn of it: see [ProblemReader.Import].
func (pr ProblemReader) Read(r io.Reader) (*vrpfss.Problem, error) {
	file, err := pr.Import(r)
	if err != nil {
		return nil, err
	}
	if len(file.Unmodelled) > 0 {
		return nil, fmt.Errorf("%w: %w: %w", vrpfss.ErrInvalidProblem, errors.ErrUnsupported, vrpfss.Faults(file.Unmodelled))
	}
	return file.Problem, nil
}

// File is a problem, with what its reader has to say of it.
type File struct {
	Problem *vrpfss.Problem
	Format  Format
	// Unmodelled names the file's rules that the problem lacks, so that a plan may break them.
	Unmodelled []vrpfss.Fault
	// Notes says what else was assumed, approximated or left unused.
	Notes []vrpfss.Fault
}

// Format is a kind of problem file. Later releases may add formats.
type Format string

// The formats.
const (
	FormatJSON    Format = "json"
	FormatVROOM   Format = "vroom"  // times are in seconds
	FormatVRPLIB  Format = "vrplib" // with TSPLIB, and the WCCI electric files
	FormatSolomon Format = "solomon"
	FormatLiLim   Format = "lilim"
	// FormatSchneider is the electric instances with windows, and FormatVRPREP is VRP-REP's XML.
	FormatSchneider Format = "schneider"
	FormatVRPREP    Format = "vrprep"
	FormatGreen     Format = "green" // Erdoğan and Miller-Hooks's Green VRP
)

// ImportFile is [ProblemReader.Import] for a file, whose path it puts in errors.
func (pr ProblemReader) ImportFile(path string) (*File, error) { return fromFile(path, pr.Import) }

// Import is [ProblemReader.Read] for a caller that shows the user what did not carry
// over from another program's format.
func (pr ProblemReader) Import(r io.Reader) (*File, error) {
	if err := pr.Rounding.validate(); err != nil {
		return nil, err
	}
	data, err := readDocument(r, vrpfss.ErrInvalidProblem)
	if err != nil {
		return nil, err
	}
	file := new(File)
	if faults := pr.parse(data, file); len(faults) > 0 {
		return nil, fmt.Errorf("%w: %w", vrpfss.ErrInvalidProblem, faults)
	}
	return file, nil
}

func (pr ProblemReader) parse(data []byte, file *File) (faults vrpfss.Faults) {
	switch isJSON := jsonscan.Recognise(data); {
	case isJSON && pr.Rounding != "":
		return vrpfss.Faults{{Message: "a rounding does not apply to JSON, where travel.metric sets it"}}
	case isJSON && looksLikeVROOM(data):
		file.Format, faults = FormatVROOM, decodeVROOM(data, pr.ByPosition, file)
	case isJSON:
		file.Format = FormatJSON
		file.Problem, faults = decodeProblem(data, pr.Draft, pr.StartTime)
		return faults
	case looksLikeXML(data):
		file.Format, faults = FormatVRPREP, pr.parseBenchmark(data, func(*lineReader) (*benchmark, error) { return parseVRPREP(data) }, file)
	case looksLikeSchneider(data):
		file.Format, faults = FormatSchneider, pr.parseBenchmark(data, parseSchneider, file)
	case looksLikeGreen(data):
		file.Format, faults = FormatGreen, pr.parseBenchmark(data, parseGreen, file)
	case looksLikeSolomon(data):
		file.Format, faults = FormatSolomon, pr.parseBenchmark(data, parseSolomon, file)
	case looksLikeLiLim(data):
		file.Format, faults = FormatLiLim, pr.parseBenchmark(data, parseLiLim, file)
	case looksLikeVRPLIB(data):
		file.Format, faults = FormatVRPLIB, pr.parseBenchmark(data, parseVRPLIB, file)
	default:
		return vrpfss.Faults{{Message: "this is none of problem JSON, VROOM's JSON, VRPLIB, WCCI .evrp, VRP-REP's XML, " +
			"and the layouts of Solomon, Li and Lim, Schneider, and the Green VRP"}}
	}
	if len(faults) > 0 {
		return faults
	}
	if file.Problem.StartTime = pr.StartTime; pr.Draft {
		return nil
	}
	return faultsIn(file.Problem)
}

func (pr ProblemReader) parseBenchmark(data []byte, parse func(*lineReader) (*benchmark, error), file *File) vrpfss.Faults {
	b, err := parse(newLineReader(data))
	if err == nil {
		file.Notes, file.Unmodelled = slices.Concat(b.notes, b.roundingNotes(pr.Rounding)), b.unmodelled
		file.Problem, err = b.problem(pr.Rounding)
	}
	if err != nil {
		return vrpfss.Faults{{Message: err.Error()}}
	}
	return nil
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
