package ortools

import (
	"errors"
	"fmt"
	"math"

	"google.golang.org/protobuf/encoding/protowire"

	"github.com/vrpfss/vrpfss/internal/mip/linear"
)

// Field numbers from cp_model.proto and sat_parameters.proto, by message.
const (
	modelVariables, modelConstraints, modelObjective, modelHint = 2, 3, 4, 6

	variableDomain                              = 2
	constraintLinear, constraintCircuit         = 12, 15
	linearVars, linearCoefs, linearDomain       = 1, 2, 3
	circuitTails, circuitHeads, circuitLiterals = 3, 4, 5
	objectiveVars, objectiveCoefs               = 1, 4
	hintVars, hintValues                        = 1, 2

	paramSeed, paramSeconds, paramEffort                  = 31, 36, 67
	paramPresolve, paramLinearization, paramFirstSolution = 86, 90, 98
	paramProbing, paramSigint, paramSymmetry              = 110, 135, 183
	paramWorkers, paramExtraSubsolvers                    = 206, 219

	responseStatus, responseSolution, responseBound = 1, 2, 4
	responseEffort, responseInfo                    = 17, 20
)

// stepsPerEffort is the steps in a second of CP-SAT's deterministic time. Conflicts would not do: their
// limit starts again after each better solution.
const stepsPerEffort = 1000

// Values of CpSolverStatus.
const satUnknown, satInvalid, satInfeasible, satOptimal = 0, 1, 3, 4

// message is an encoded protocol buffer. Its methods append a field.
type message []byte

func (m message) nested(field protowire.Number, inner message) message {
	return protowire.AppendBytes(protowire.AppendTag(m, field, protowire.BytesType), inner)
}

func (m message) integer(field protowire.Number, x int64) message {
	return protowire.AppendVarint(protowire.AppendTag(m, field, protowire.VarintType), uint64(x))
}

func (m message) double(field protowire.Number, x float64) message {
	return protowire.AppendFixed64(protowire.AppendTag(m, field, protowire.Fixed64Type), math.Float64bits(x))
}

// encodeModel writes repeated fields unpacked, which every parser accepts.
func encodeModel(m *linear.Model, circuits []linear.Circuit, costs []int64, start []float64) message {
	var model, inner, objective, hint message
	for v, c := range m.Columns {
		inner = inner[:0].integer(variableDomain, whole(c.Lower)).integer(variableDomain, whole(c.Upper))
		model = model.nested(modelVariables, inner)
		if costs[v] != 0 {
			objective = objective.integer(objectiveVars, int64(v)).integer(objectiveCoefs, costs[v])
		}
		if start != nil {
			hint = hint.integer(hintVars, int64(v)).integer(hintValues, whole(start[v]))
		}
	}
	for _, r := range m.Rows {
		lower, upper := r.Range()
		inner = inner[:0].integer(linearDomain, whole(lower)).integer(linearDomain, whole(upper))
		for _, t := range r.Terms {
			inner = inner.integer(linearVars, int64(t.Var)).integer(linearCoefs, whole(t.Coef))
		}
		model = model.nested(modelConstraints, message{}.nested(constraintLinear, inner))
	}
	for _, circuit := range circuits {
		inner = inner[:0]
		for _, a := range circuit {
			literal := int64(a.Var)
			if a.Negated {
				literal = -literal - 1
			}
			inner = inner.integer(circuitTails, int64(a.Tail)).integer(circuitHeads, int64(a.Head)).integer(circuitLiterals, literal)
		}
		model = model.nested(modelConstraints, message{}.nested(constraintCircuit, inner))
	}
	if hint != nil {
		model = model.nested(modelHint, hint)
	}
	if objective != nil {
		model = model.nested(modelObjective, objective)
	}
	return model
}

func whole(x float64) int64 {
	switch {
	case math.IsInf(x, 1):
		return math.MaxInt64
	case math.IsInf(x, -1):
		return math.MinInt64
	default:
		return int64(math.Round(x))
	}
}

func commonParameters(opts Options) message {
	return message{}.
		integer(paramSigint, 0). // or CP-SAT replaces Go's handler for Ctrl-C
		integer(paramSeed, int64(opts.Seed%math.MaxInt32))
}

// proofParameters put everything into the LP, on one worker or the first of several.
func proofParameters(opts Options) message {
	params := commonParameters(opts).integer(paramLinearization, 2).nested(paramExtraSubsolvers, message("max_lp"))
	if opts.Steps > 0 {
		// Threads race, and a solve that a count ends has to be repeatable.
		return params.double(paramEffort, float64(opts.Steps)/stepsPerEffort).integer(paramWorkers, 1)
	}
	return params.integer(paramWorkers, int64(max(opts.Workers, 1)))
}

// diveParameters ask for any solution, within an effort in CP-SAT's own seconds.
func diveParameters(opts Options, effort float64) message {
	return commonParameters(opts).integer(paramWorkers, 1).integer(paramFirstSolution, 1).double(paramEffort, effort).
		integer(paramLinearization, 0).integer(paramPresolve, 0).integer(paramProbing, 0).integer(paramSymmetry, 0)
}

var errResponse = errors.New("CP-SAT's response cannot be read")

func decodeResponse(b []byte) (Result, error) {
	var r Result
	var status uint64
	var info string
	for len(b) > 0 {
		field, _, size := protowire.ConsumeField(b)
		if size < 0 {
			return nothing(), errResponse
		}
		_, _, tag := protowire.ConsumeTag(b)
		value := b[tag:size]
		b = b[size:]
		switch field {
		case responseStatus:
			status, _ = protowire.ConsumeVarint(value)
		case responseEffort:
			bits, _ := protowire.ConsumeFixed64(value)
			r.Steps = int(math.Ceil(math.Float64frombits(bits) * stepsPerEffort))
		case responseBound:
			bits, _ := protowire.ConsumeFixed64(value)
			r.Bound = math.Float64frombits(bits)
		case responseInfo:
			info, _ = protowire.ConsumeString(value)
		case responseSolution:
			for packed, _ := protowire.ConsumeBytes(value); len(packed) > 0; {
				x, n := protowire.ConsumeVarint(packed)
				if n < 0 {
					return nothing(), errResponse
				}
				r.Values, packed = append(r.Values, float64(int64(x))), packed[n:]
			}
		}
	}
	switch status {
	case satInvalid:
		return nothing(), fmt.Errorf("CP-SAT refused the model: %s", info)
	case satOptimal:
		r.Status = Optimal
	case satInfeasible:
		r.Status, r.Bound = Infeasible, math.Inf(-1)
	case satUnknown:
		if r.Bound == 0 { // as it is when never set
			r.Bound = math.Inf(-1)
		}
	}
	return r, nil
}
