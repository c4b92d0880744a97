package task

import (
	"rbmp/pkg/graph"
	"rbmp/pkg/procedure"
	"rbmp/pkg/rbmp"
)

// ProcedureResult sets the procedure of section 3.2 beside the formula that was derived from it.
type ProcedureResult struct {
	Procedure procedure.Simulated
	Formula   rbmp.NetworkEstimate
}

// ProcedureTrials is a Poisson experiment on a regular network, and how often to repeat it.
type ProcedureTrials struct {
	Experiment
	Trials int
}

// SimulateProcedure simulates the local-then-global procedure.
var SimulateProcedure = declare[ProcedureTrials, ProcedureResult]("simulate procedure", OnToolSimulators)

func simulateProcedure(r ProcedureTrials) (out ProcedureResult, err error) {
	network, err := graph.Regular(r.Degree, r.Edges, r.Length)
	if err != nil {
		return out, err
	}
	out.Formula, err = rbmp.RegularNetwork(r.Mu, r.Lambda, r.Length, r.Degree)
	if err != nil {
		return out, err
	}
	out.Procedure, err = procedure.Simulate(network, r.Mu, r.Lambda, r.Seed, r.Trials)
	return out, err
}
