package equation

import (
	"fmt"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"rbmp/internal/app/task"
	"rbmp/internal/test/testkit"
	"rbmp/pkg/rbmp"
)

// trial is a formula at one case: what a view gives, what a reader would take from that, and the library's answer.
type trial struct {
	key     string
	numbers task.Numbers
	inputs  values
	// call is the same case in Python.
	call string
	want float64
}

func (tr trial) calculator(lines []line) *calculator {
	c := newCalculator(lines, tr.inputs)
	if tr.numbers.Profile != nil {
		c.measured = measured(*tr.numbers.Profile)
	}
	if tr.key == "unlike" {
		c.measured = measuredUnlike(*tr.numbers.Profile)
	}
	if tr.numbers.Fleet != nil {
		measuredForFleet(c, &tr.numbers.Fleet.Estimate)
	}
	return c
}

// tolerance is wider for the estimate, whose integral is summed here in steps, and whose Python rounds the profile.
func (tr trial) tolerance() float64 {
	if tr.key == "fleet" {
		return 5e-3 // the library sums its integral in the profile's steps, and interpolates the pickup
	}
	if tr.numbers.Profile != nil {
		return 1e-5
	}
	return 1e-9
}

func (tr trial) String() string { return tr.call }

func lineTrials(c task.LineCase) (all []trial) {
	fewer, more := min(c.M, c.N), max(c.M, c.N)
	m, n, l := float64(fewer), float64(more), c.Length
	add := func(key string, inputs values, want float64, arguments ...any) {
		call := key + "(" + strings.ReplaceAll(strings.TrimSpace(fmt.Sprintln(arguments...)), " ", ", ") + ")"
		all = append(all, trial{key, task.Numbers{Line: &c}, inputs, call, want})
	}
	for key, formula := range map[string]func(m, n int) (float64, error){
		"exact": rbmp.Exact, "ring": rbmp.Ring, "eq13": rbmp.ClosedFormUncorrected, "eq19": rbmp.RecursiveUncorrected,
		"eq20": rbmp.BoundaryFree, "eq21": rbmp.ClosedForm, "eq22": rbmp.Recursive,
	} {
		add(key, values{"m": m, "n": n, "L": l}, l*testkit.Must(formula(c.M, c.N)), c.M, c.N, l)
	}
	mu, lambda := float64(c.M)/l, float64(c.N)/l
	densities := values{`\mu`: m / l, `\lambda`: n / l, "L": l}
	add("eq6", values{"n": m, "L": l}, l*testkit.Must(rbmp.Balanced(fewer)), fewer, l)
	add("eq23", values{`\lambda`: m / l, "L": l}, l*testkit.Must(rbmp.Balanced(fewer)), m/l, l)
	add("eq24", densities, l*testkit.Must(rbmp.SurplusLimit(more)), n/l)
	add("eq25", densities, testkit.Must(rbmp.OnLine(rbmp.ClosedForm, mu, lambda, l)), mu, lambda, l)
	add("eq26", densities, testkit.Must(rbmp.OnLine(rbmp.Recursive, mu, lambda, l)), mu, lambda, l)
	if m != n {
		add("endless", densities, testkit.Must(rbmp.Endless(mu, lambda)), mu, lambda)
	}
	return all
}

func streetTrials(c task.NetworkCase) (all []trial) {
	e := testkit.Must(rbmp.RegularNetwork(c.Mu, c.Lambda, c.Length, int(c.Degree)))
	inputs := values{`\mu`: min(c.Mu, c.Lambda), `\lambda`: max(c.Mu, c.Lambda), "L": c.Length, "D": c.Degree}
	for key, want := range (values{"eq27": e.Distance, "alpha": e.Alpha, "local": e.Local, "d1": e.D1, "d2": e.D2, "d3": e.D3}) {
		call := fmt.Sprintf("%s(%v, %v, %v", key, c.Mu, c.Lambda, c.Length)
		if key == "eq27" || key == "d2" {
			call += fmt.Sprint(", ", c.Degree)
		}
		all = append(all, trial{key, task.Numbers{Network: &c}, inputs, call + ")", want})
	}
	return all
}

// smallTrials can be worked as they are printed, with no overflow. The lengths keep μL exact.
var smallTrials = sync.OnceValue(func() []trial {
	return slices.Concat(
		estimateTrials(), unlikeTrials(), []trial{fleetTrial()},
		lineTrials(task.LineCase{M: 1, N: 1, Length: 1}), lineTrials(task.LineCase{M: 1, N: 2, Length: 1}),
		lineTrials(task.LineCase{M: 6, N: 6, Length: 4}), lineTrials(task.LineCase{M: 7, N: 12, Length: 0.5}),
		lineTrials(task.LineCase{M: 9, N: 4, Length: 1 << 30}), lineTrials(task.LineCase{M: 5, N: 8, Length: 1. / (1 << 30)}),
		streetTrials(task.NetworkCase{Mu: 5, Lambda: 5, Length: 1, Degree: 3}), streetTrials(task.NetworkCase{Mu: 2, Lambda: 3.3, Length: 1.7, Degree: 4}),
		streetTrials(task.NetworkCase{Mu: 0.04, Lambda: 0.01, Length: 200, Degree: 2}),
	)
})

// undefined reports where the printed formula has no value, and the page uses another.
func (tr trial) undefined() bool {
	return slices.Contains([]string{"eq13", "eq21", "eq25"}, tr.key) && tr.numbers.Line.M == tr.numbers.Line.N
}

func TestEveryEntryIsTried(t *testing.T) {
	for _, e := range table {
		if !slices.ContainsFunc(smallTrials(), func(tr trial) bool { return tr.key == e.key }) {
			t.Errorf("no trial has %s", e.key)
		}
	}
}

func TestWhatIsTypesetIsWhatIsComputed(t *testing.T) {
	for _, tr := range smallTrials() {
		if tr.undefined() {
			continue
		}
		e := testkit.Must(find(tr.key))
		scale := 1.0
		if slices.Contains(e.symbols, unitDistanceSymbol) {
			scale = tr.inputs["L"]
		}
		if tr.key == "fleet" {
			scale = 1.0 / 60 // it is typeset in seconds
		}
		c := tr.calculator(e.lines)
		for _, side := range equations(e.lines[0].tex)[0] {
			testkit.Near(t, fmt.Sprint(tr, " as ", side), scale*c.value(side), tr.want, tr.tolerance())
		}
	}
}

var shownResult = regexp.MustCompile(`data-result="equation" data-value="([^"]*)"`)

func TestTheNumbersPutIn(t *testing.T) {
	for _, tr := range smallTrials() {
		written := testkit.Must(Write(task.Equation{Key: tr.key, Numbers: tr.numbers}))
		shown := testkit.Must(strconv.ParseFloat(shownResult.FindStringSubmatch(string(written.Body))[1], 64))
		testkit.Near(t, tr.String(), shown, tr.want, 1e-12)

		e := testkit.Must(find(tr.key))
		w, lines := testkit.Must(e.work(tr.numbers)), e.lines
		if tr.undefined() {
			lines = []line{{"", fmt.Sprintf("%s = %.20f", mean, w.values[mean])}, countsLine}
		}
		c := tr.calculator(lines)
		for _, s := range e.symbols {
			if value, ok := w.values[s.tex]; ok {
				testkit.Near(t, fmt.Sprint(tr, ": ", s.tex), value, c.value(s.tex), tr.tolerance())
			}
		}
		for _, step := range w.steps {
			for _, sides := range equations(testkit.Must(w.filled(step))) {
				for _, side := range sides[1:] {
					testkit.Near(t, fmt.Sprint(tr, ": ", side), c.value(side), c.value(sides[0]), 3e-3) // the numbers have four digits
				}
			}
		}
	}
}

func TestPythonGivesTheLibrarysValues(t *testing.T) {
	python, err := exec.LookPath("python3")
	if err != nil {
		t.Skip("python3 is not on the PATH, so the copied functions cannot be run")
	}
	trials := slices.Concat(smallTrials(), lineTrials(task.LineCase{M: 50, N: 75, Length: 3}), lineTrials(task.LineCase{M: 600, N: 601, Length: 1}),
		streetTrials(task.NetworkCase{Mu: 1, Lambda: 2000, Length: 1.5, Degree: 6}))
	// Each module runs in a namespace of its own, so that it must be complete.
	var script strings.Builder
	for _, tr := range trials {
		module := testkit.Must(Write(task.Equation{Key: tr.key, Numbers: tr.numbers})).Python
		fmt.Fprintf(&script, "exec(%q, {})\n", module+"print("+tr.call+")")
	}
	command := exec.Command(python, "-I", "-S", "-")
	command.Stdin = strings.NewReader(script.String())
	output, err := command.CombinedOutput()
	results := strings.Fields(string(output))
	if err != nil || len(results) != len(trials) {
		t.Fatalf("%v\n%s", err, output[max(len(output)-1000, 0):])
	}
	for i, tr := range trials {
		testkit.Near(t, tr.String(), testkit.Must(strconv.ParseFloat(results[i], 64)), tr.want, tr.tolerance())
	}
}

func TestNumbersThatAFormulaCannotTake(t *testing.T) {
	equal, vast := &task.LineCase{M: 4, N: 4, Length: 1}, &task.LineCase{M: 1_000_000, N: 3_000_000, Length: 1}
	sparse := &task.NetworkCase{Mu: 0.1, Lambda: 0.13, Length: 1, Degree: 2.7}
	for _, c := range []struct {
		key       string
		numbers   task.Numbers
		says      string
		hasResult bool
	}{
		{"eq22", task.Numbers{}, "no numbers", false},
		{"eq27", task.Numbers{Line: equal}, "no numbers", false},
		{"eq22", task.Numbers{Line: vast}, "too long", false},
		{"eq21", task.Numbers{Line: vast, Unit: "<i>"}, "&lt;i&gt;", true},
		{"endless", task.Numbers{Line: equal}, "grows without limit", false},
		{"eq6", task.Numbers{Line: vast}, "not equal", true},
		{"eq29", task.Numbers{Network: sparse, Outside: true}, "does not apply", true},
		{"eq26", task.Numbers{Network: sparse}, "one average street", true},
	} {
		body := string(testkit.Must(Write(task.Equation{Key: c.key, Numbers: c.numbers})).Body)
		if !strings.Contains(body, c.says) || shownResult.MatchString(body) != c.hasResult || strings.Contains(body, "<i>") {
			t.Errorf("%s should say %q, with a result: %v\n%s", c.key, c.says, c.hasResult, body)
		}
	}
	if _, err := Write(task.Equation{Key: "eq99"}); err == nil {
		t.Error("there is an Eq. 99")
	}
}

func TestEachEquationNumberOpensOneEntry(t *testing.T) {
	mentioned := regexp.MustCompile(`(?:data-equation="eq|\\tag\{|\\tag\{\d+, )(\d+)`)
	for _, e := range table {
		written := testkit.Must(Write(task.Equation{Key: e.key}))
		for _, match := range mentioned.FindAllStringSubmatch(string(written.Body), -1) {
			others := slices.DeleteFunc(slices.Clone(table), func(other entry) bool { return !other.has("eq" + match[1]) })
			if len(others) != 1 {
				t.Errorf("%s names Eq. %s, which opens %d entries", e.key, match[1], len(others))
			}
		}
	}
}
