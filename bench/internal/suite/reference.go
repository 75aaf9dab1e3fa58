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

// reference returns an instance's best known cost, or zero if the data has none.
func (s Set) reference(dir, name string) (float64, error) {
	if s.Priced {
		return lastFigure(filepath.Join(dir, "best.tsv"), s.Name, name)
	}
	cost, err := lastFigure(filepath.Join(dir, s.Name, "best.tsv"), name)
	if s.Name == "hfvrp" { // its files have their costs in hundredths
		cost *= 100
	}
	if cost != 0 || err != nil {
		return cost, err
	}
	return lastFigure(filepath.Join(dir, s.Name, name+".sol"), "Cost")
}

// lastFigure returns the number that ends the line that starts with these words.
// It is zero if there is no such file or line.
func lastFigure(path string, words ...string) (float64, error) {
	f, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return 0, nil
	} else if err != nil {
		return 0, err
	}
	defer f.Close()
	data, err := textenc.Read(f, instance.MaxFileSize)
	if err != nil {
		return 0, fmt.Errorf("%s: %w", path, err)
	}
	for i, line := range strings.Split(string(data), "\n") {
		if fields := strings.Fields(line); len(fields) > len(words) && slices.Equal(fields[:len(words)], words) {
			figure, err := strconv.ParseFloat(fields[len(fields)-1], 64)
			if err != nil {
				return 0, fmt.Errorf("%s: line %d does not end in a cost", path, i+1)
			}
			return figure, nil
		}
	}
	return 0, nil
}

// Gap returns by what percentage a cost is above a reference.
func Gap(cost, reference float64) float64 { return 100 * (cost - reference) / reference }
