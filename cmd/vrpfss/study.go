package main

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/vrpfss/vrpfss"
)

// studyFormats are the writers of a study's result, by extension.
type studyFormats[T any] map[string]func(T, io.Writer) error

// studyOutput is [planOutput] for the result of a study.
type studyOutput[T any] struct {
	formats studyFormats[T]
	json    bool
	files   []string
}

// addStudyOutput offers JSON beside the formats.
func addStudyOutput[T any](flags *pflag.FlagSet, formats studyFormats[T]) *studyOutput[T] {
	formats[".json"] = func(result T, w io.Writer) error {
		e := json.NewEncoder(w)
		e.SetIndent("", "  ")
		return e.Encode(result)
	}
	o := &studyOutput[T]{formats: formats}
	flags.BoolVar(&o.json, "json", false, "print JSON instead of a table")
	flags.StringArrayVarP(&o.files, "output", "o", nil, "also write `FILE`, by its extension: "+strings.Join(o.extensions(), ", ")+"; may be repeated")
	return o
}

func (o *studyOutput[T]) extensions() []string { return slices.Sorted(maps.Keys(o.formats)) }

func (o *studyOutput[T]) prepare(inputs ...string) error {
	return checkOutputs(o.files, o.extensions(), inputs...)
}

func (o *studyOutput[T]) write(con console, result T) (err error) {
	for _, path := range o.files {
		err = errors.Join(err, writeAtomically(path, func(w io.Writer) error { return o.formats[extension(path)](result, w) }))
	}
	if o.json {
		return errors.Join(err, o.formats[".json"](result, con.stdout))
	}
	return errors.Join(err, o.formats[".txt"](result, con.stdout))
}

// studyLive is [solveLive] for a study.
func studyLive[T any](ctx context.Context, con console, p *vrpfss.Problem, opts vrpfss.Options,
	study func(context.Context, *vrpfss.Problem, vrpfss.Options) (T, error),
) (T, error) {
	ctx, stop := interruptible(ctx)
	defer stop()
	var erase func()
	opts.Progress, erase = showProgress(con.stderr)
	result, err := study(ctx, p, opts)
	erase()
	if ctx.Err() != nil {
		con.note("interrupted: the solves were cut short, so their costs may not be comparable")
	}
	return result, err
}
