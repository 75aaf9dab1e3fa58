package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"time"

	"github.com/vrpfss/vrpfss"
)

// key identifies a solve.
type key struct {
	Set, Instance, Method string
	Seed                  uint
	protocol
}

// protocol is what a solve was given. For a method that ends by itself, it is
// what the search for its routes was given.
type protocol struct {
	Limit   time.Duration
	Workers int
}

// result is a line of the results file.
type result struct {
	key
	Status    vrpfss.Status
	Cost      float64
	Bound     *float64 `json:",omitempty"`
	Reference float64  `json:",omitempty"`
	// Fleet is nil unless the set ranks plans by their vehicles, and then by distance.
	Fleet    *fleet `json:",omitempty"`
	Run      vrpfss.Run
	Platform platform
	// Plan is kept only if another method starts from it.
	Plan *vrpfss.Solution `json:",omitempty"`
}

// fleet is a plan's vehicles and distance, beside the best known.
type fleet struct {
	Vehicles, Fewest   int
	Distance, Shortest float64
}

// store is the results file. It is safe for concurrent use.
type store struct {
	path    string
	mu      sync.Mutex
	results []result // oldest first, and one for each key
}

func openStore(path string) (*store, error) {
	s := &store{path: path}
	data, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return s, nil
	} else if err != nil {
		return nil, err
	}
	number := 0
	for line := range bytes.Lines(data) {
		var r result
		number++
		if err := json.Unmarshal(line, &r); err != nil {
			return nil, fmt.Errorf("%s: line %d is no result, and can be deleted: %w", path, number, err)
		}
		s.keep(r)
	}
	return s, nil
}

func (s *store) keep(r result) {
	s.results = append(slices.DeleteFunc(s.results, func(old result) bool { return old.key == r.key }), r)
}

// add appends a result to the file, in one write.
func (s *store) add(r result) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	line, err := json.Marshal(r)
	if err = errors.Join(err, os.MkdirAll(filepath.Dir(s.path), 0o777)); err != nil {
		return err
	}
	f, err := os.OpenFile(s.path, os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o666)
	if err != nil {
		return err
	}
	_, err = f.Write(append(line, '\n'))
	s.keep(r)
	return errors.Join(err, f.Close())
}

// find returns the result of a key. With no protocol in the key, it is the
// latest of those that were given most time.
func (s *store) find(k key) (found result, ok bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, r := range s.results {
		have := r.key
		if k.protocol == (protocol{}) {
			have.protocol = k.protocol
		}
		if have == k && r.Limit >= found.Limit {
			found, ok = r, true
		}
	}
	return found, ok
}
