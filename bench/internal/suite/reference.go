package suite

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/vrpfss/vrpfss/instance"
	"github.com/vrpfss/vrpfss/internal/read/textenc"
)

// reference returns an instance's best known cost, or zero if the data has none, and its number
// of vehicles if the data ranks by that first.
func (s Set) reference(dir, name string) (cost float64, vehicles int, err error) {
	if s.folder() == "goel" {
		cost, err = s.goelReference(dir, name)
		return cost, 0, err
	}
	if s.Name == "gvrp" {
		cost, err = greenReference(filepath.Join(dir, s.Name, "best.csv"), name+s.ext)
		return cost, 0, err
	}
	if s.Priced {
		cost, _, err = lastFigures(filepath.Join(dir, "best.tsv"), s.Name, name)
		return cost, 0, err
	}
	cost, vehicles, err = lastFigures(filepath.Join(dir, s.Name, "best.tsv"), name)
	if s.Name == "hfvrp" { // its files have their costs in hundredths
		cost *= 100
	}
	if s.Name != "lilim" && s.Name != "evrptw" {
		vehicles = 0
	}
	if cost != 0 || err != nil {
		return cost, vehicles, err
	}
	return lastFigures(filepath.Join(dir, s.Name, name+".sol"), "Cost")
}

// greenReference returns the cost that Schneider, Stenger and Goeke give for a file, or zero.
func greenReference(path, file string) (float64, error) {
	const column = 3
	data, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return 0, nil
	}
	for line := range strings.Lines(string(data)) {
		if fields := strings.Split(line, ","); len(fields) > column && fields[0] == file {
			return strconv.ParseFloat(strings.TrimSpace(fields[column]), 64)
		}
	}
	return 0, err
}

// lastFigures returns the number that ends the line that starts with these words, and any whole
// number before it. They are zero if there is no such file or line.
func lastFigures(path string, words ...string) (float64, int, error) {
	fields, err := lineOf(path, words...)
	if fields == nil {
		return 0, 0, err
	}
	figure, err := strconv.ParseFloat(fields[len(fields)-1], 64)
	if err != nil {
		return 0, 0, fmt.Errorf("%s: the line of %s does not end in a cost", path, strings.Join(words, " "))
	}
	before, _ := strconv.Atoi(fields[len(fields)-2]) // zero if it is none
	return figure, before, nil
}

// lineOf returns the fields of the line that starts with these words and goes on, or nil if there
// is no such file or line.
func lineOf(path string, words ...string) ([]string, error) {
	f, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	defer f.Close()
	data, err := textenc.Read(f, instance.MaxFileSize)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	for line := range strings.Lines(string(data)) {
		if fields := strings.Fields(line); len(fields) > len(words) && slices.Equal(fields[:len(words)], words) {
			return fields, nil
		}
	}
	return nil, nil
}

// Gap returns by what percentage a cost is above a reference.
func Gap(cost, reference float64) float64 { return 100 * (cost - reference) / reference }
