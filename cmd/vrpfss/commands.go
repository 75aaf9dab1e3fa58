package main

import (
	"context"
	"fmt"
	"io"
	"runtime/debug"
	"strings"

	"github.com/spf13/pflag"

	"github.com/vrpfss/vrpfss/internal/read/spell"
)

// commands lists the commands, in the order that help shows them.
func commands() []command {
	return []command{
		solveCommand,
		refuelCommand,
		checkCommand,
		compareCommand,
		sweepCommand,
		stationsCommand,
		convertCommand,
		exportCommand,
		generateCommand,
	}
}

type command struct {
	name    string
	args    string // such as "PROBLEM [PLAN]", which also sets how many are taken
	summary string // one line
	details string // paragraphs and examples, for its own help
	// setup declares the flags, and returns what to do once they are parsed.
	setup func(*pflag.FlagSet) action
}

type action func(ctx context.Context, con console, args []string) error

func dispatch(ctx context.Context, con console, args []string) error {
	if len(args) == 0 {
		overview(con.stderr)
		return badUsage("a command is needed")
	}
	name, args := args[0], args[1:]
	switch name {
	case "version", "--version":
		_, err := fmt.Fprintln(con.stdout, "vrpfss", version())
		return err
	case "help", "--help", "-h":
		if len(args) == 0 {
			overview(con.stdout)
			return nil
		}
		name, args = args[0], []string{"--help"}
	}
	var names []string
	for _, c := range commands() {
		if c.name == name {
			return c.run(ctx, con, args)
		}
		names = append(names, c.name)
	}
	return badUsage("unknown command %q%s; the commands are %s", name, suggest(name, names), strings.Join(names, ", "))
}

func (c command) run(ctx context.Context, con console, args []string) error {
	flags := pflag.NewFlagSet(c.name, pflag.ContinueOnError)
	flags.SetOutput(io.Discard)
	flags.SortFlags = false
	act := c.setup(flags)
	help := flags.BoolP("help", "h", false, "show this help")
	if err := flags.Parse(args); err != nil {
		return badUsage("%v%s; see \"vrpfss help %s\"", err, suggestFlag(err, flags), c.name)
	}
	usage := strings.Join(strings.Fields("vrpfss "+c.name+" "+c.args+" [flags]"), " ")
	if *help {
		_, err := fmt.Fprintf(con.stdout, "Usage: %s\n\n%s\n\nFlags:\n%s", usage, c.details, flags.FlagUsagesWrapped(80))
		return err
	}
	wanted := strings.Fields(c.args)
	switch n := flags.NArg(); {
	case n > len(wanted):
		return badUsage("unexpected argument %q; usage: %s", flags.Arg(len(wanted)), usage)
	case n < len(wanted)-strings.Count(c.args, "["):
		return badUsage("%s is missing; usage: %s", wanted[n], usage)
	}
	return act(ctx, con, flags.Args())
}

func overview(w io.Writer) {
	fmt.Fprint(w, "vrpfss plans a fleet's routes, and where each truck refuels and how much it buys.\n\n",
		"Usage: vrpfss COMMAND [arguments] [flags]\n\n")
	for _, c := range commands() {
		fmt.Fprintf(w, "  %-9s %s\n", c.name, c.summary)
	}
	fmt.Fprint(w, "\n\"vrpfss help COMMAND\" shows a command's flags, and \"vrpfss version\" the release.\n",
		"Exit status: 0 done, 2 bad input or usage, 3 no complete and valid plan, 1 anything else.\n")
}

func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}

// suggest returns a remark that names the known word that was probably meant.
func suggest(word string, known []string) string {
	if nearest, slip := spell.Nearest(word, known); slip {
		return fmt.Sprintf(" (did you mean %s?)", nearest)
	}
	return ""
}

func suggestFlag(err error, flags *pflag.FlagSet) string {
	name, unknown := strings.CutPrefix(err.Error(), "unknown flag: ")
	if !unknown {
		return ""
	}
	var names []string
	flags.VisitAll(func(f *pflag.Flag) { names = append(names, "--"+f.Name) })
	return suggest(name, names)
}
