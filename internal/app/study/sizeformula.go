package study

import (
	"context"

	"rbmp/internal/app/param"
	"rbmp/internal/app/task"
)

// ample is the number of vehicles for each rider at which each simply takes the nearest.
const ample = 20

func (s *Session) withSupply(ctx context.Context, z *Size, n int) (*AnyNetwork, error) {
	return s.byFormula(ctx, z.Measured, task.Population{M: z.M, N: n})
}

// leastByFormula measures the network, and returns the least supply by the formula, or most+1 if there is
// none. It refuses a target that is beyond the formula's reach by more than the formula is known to err.
func (s *Session) leastByFormula(ctx context.Context, z *Size, most int) (n int, err error) {
	z.Measured, err = s.measure(ctx, z.Experiment.Recipe, *z.Summary)
	if z.Measured == nil {
		return 0, err
	}
	z.warnOfWeakFormula(z.Measured, *z.Summary)
	shortest, err := s.withSupply(ctx, z, most)
	if err != nil {
		return 0, err
	}
	// A profile gives the way to the nearest vehicle almost exactly. With unlike spreads, a few remote riders can decide it.
	allowance := 1.5
	if most >= ample*z.M && z.Measured.Unlike == nil {
		allowance = 1.05
	}
	if shortest.Value > allowance*z.Target {
		return 0, z.unreachable()
	}
	return firstMeeting(z.M, most, z.M, z.M/4+1, func(n int) (bool, error) {
		formula, err := s.withSupply(ctx, z, n)
		return err == nil && formula.Value <= z.Target, err
	})
}

// sizeByFormula answers with the supply that leastByFormula found, and no trials.
func (s *Session) sizeByFormula(ctx context.Context, z *Size, n, most int, withCurve bool) error {
	if z.Measured == nil {
		return param.Blame("trials", "This network could not be measured for the formula. Ask for some trials.")
	}
	if n > most {
		return z.unreachable()
	}
	var formulas [3]*AnyNetwork
	counts := [...]int{max(n-1, z.M), n, min(n+1, most)}
	for i, count := range counts {
		var err error
		formulas[i], err = s.withSupply(ctx, z, count)
		if err != nil {
			return err
		}
	}
	z.N, z.Formula = n, formulas[1]
	for i, count := range counts {
		z.record(count, formulas[i].Value)
	}
	if !withCurve {
		return nil
	}
	curves, err := s.sizeCurves(ctx, z, most)
	if err == nil {
		z.draw(curves.value, curves.flow)
	}
	return err
}

// sizeCurves draws the formula around the least supply.
func (s *Session) sizeCurves(ctx context.Context, z *Size, most int) (*formulaCurves, error) {
	curves := newFormulaCurves()
	if z.Measured == nil {
		return curves, nil
	}
	first, last := z.curveRange(z.N, most)
	for _, count := range spread(first, last, 16, z.N) {
		formula, err := s.withSupply(ctx, z, count)
		if err != nil {
			return nil, err
		}
		curves.add(float64(count), formula)
	}
	return curves, nil
}
