package equation

import (
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"rbmp/internal/base/series"
	"rbmp/internal/test/testkit"
	"rbmp/pkg/rbmp"
)

// This file reads LaTeX as arithmetic, as a person with a calculator would. It shares nothing with package tex.

// expression is a formula's value, given those of its bound variables.
type expression func(bound values) float64

// definition is a line such as "Z_0(m) = …". It applies where the arguments that it fixes agree.
type definition struct {
	arguments []string
	body      expression
}

// calculator knows the inputs, and the definitions by their names. A name ends in _ if it takes a subscript, and in ( if it takes brackets.
type calculator struct {
	inputs      values
	definitions map[string][]definition
	remembered  map[string]float64
	// measured holds the functions that describe a network.
	measured map[string]func(q float64) float64
	// oneBatch, if set, is the function X.
	oneBatch func(m, n float64) float64
}

var builtins = map[string]func(x ...float64) float64{
	`\Phi(`:  func(x ...float64) float64 { return math.Erfc(-x[0]/math.Sqrt2) / 2 },
	`\phi(`:  func(x ...float64) float64 { return math.Exp(-x[0]*x[0]/2) / math.Sqrt(2*math.Pi) },
	`\log_(`: func(x ...float64) float64 { return math.Log2(x[1]) / math.Log2(x[0]) },
	`E(`:     func(x ...float64) float64 { return series.Line(int(x[0]), x[1]) },
	`\min(`:  func(x ...float64) float64 { return slices.Min(x) },
	`\max(`:  func(x ...float64) float64 { return slices.Max(x) },
	`\exp(`:  func(x ...float64) float64 { return math.Exp(x[0]) },
	`\pi`:    func(...float64) float64 { return math.Pi },
	`Y(`:     func(x ...float64) float64 { return testkit.Must(rbmp.Recursive(int(x[0]), int(x[1]))) },
	`\mathrm{ellipe}(`: func(x ...float64) (sum float64) {
		const steps = 1000 // the midpoint rule converges at once on a periodic function
		for i := 0.5; i < steps; i++ {
			sum += math.Sqrt(1-x[0]*math.Pow(math.Sin(i/steps*math.Pi/2), 2)) * math.Pi / 2 / steps
		}
		return sum
	},
}

var (
	token  = regexp.MustCompile(`\\mathbb\{E\}\[X\]|(?:\w_)?\\(?:text|mathrm)\{\w+\}|\\[a-zA-Z]+|\\,|\d+(?:\.\d+)?|\S`)
	equals = regexp.MustCompile(` (?:=|\\approx) `)
)

// equations returns the sides of each equation in a line. Conditions and limits are left out.
func equations(tex string) (all [][]string) {
	for part := range strings.SplitSeq(tex, `, \quad `) {
		// Sums write "i=1" without spaces.
		if sides := equals.Split(part, -1); len(sides) > 1 {
			all = append(all, sides)
		}
	}
	return all
}

func newCalculator(lines []line, inputs values) *calculator {
	c := &calculator{inputs, map[string][]definition{}, map[string]float64{}, nil, nil}
	for _, l := range lines {
		for _, sides := range equations(l.tex) {
			head := c.reader(sides[0]).tokens
			name := head[0]
			for _, mark := range []string{"_", "("} {
				if slices.Contains(head, mark) {
					name += mark
				}
			}
			arguments := slices.DeleteFunc(head[1:], func(t string) bool { return slices.Contains([]string{"_", "(", ")", ",", `\mid`}, t) })
			// The body is read when it is needed, by when all names are known.
			body := sync.OnceValue(func() expression { return c.read(sides[1]) })
			c.definitions[name] = append(c.definitions[name], definition{arguments, func(bound values) float64 { return body()(bound) }})
		}
	}
	return c
}

func (c *calculator) value(tex string) float64 { return c.read(tex)(nil) }

func (c *calculator) reader(tex string) *reader {
	isSpacing := func(t string) bool { return t == `\,` || t == `\left` || t == `\right` }
	return &reader{calculator: c, tokens: slices.DeleteFunc(token.FindAllString(tex, -1), isSpacing)}
}

func (c *calculator) read(tex string) expression {
	r := c.reader(tex)
	return r.until("")
}

func (c *calculator) knows(name string) bool {
	_, isInput := c.inputs[name]
	return isInput || c.definitions[name] != nil || builtins[name] != nil || c.measured[name] != nil || name == "X(" && c.oneBatch != nil
}

func (c *calculator) call(name string, arguments []float64) float64 {
	key := fmt.Sprint(name, arguments)
	if value, ok := c.remembered[key]; ok {
		return value
	}
	if value, ok := c.inputs[name]; ok {
		return value
	}
	if builtin := builtins[name]; builtin != nil {
		return builtin(arguments...)
	}
	if name == "X(" && c.oneBatch != nil {
		return c.oneBatch(arguments[0], arguments[1])
	}
	if curve := c.measured[name]; curve != nil {
		return curve(arguments[0])
	}
	for _, d := range c.definitions[name] {
		bound, applies := values{}, true
		for i, argument := range d.arguments {
			if _, err := strconv.Atoi(argument); err == nil || c.knows(argument) {
				applies = applies && c.value(argument) == arguments[i]
			} else {
				bound[argument] = arguments[i]
			}
		}
		if applies {
			c.remembered[key] = d.body(bound)
			return c.remembered[key]
		}
	}
	panic("nothing defines " + key)
}

type reader struct {
	*calculator
	tokens []string
	// inBars is set between two |, so that the second ends a product.
	inBars bool
}

func (r *reader) peek() string { return append(slices.Clip(r.tokens), "")[0] }

func (r *reader) take(want string) bool {
	found := r.peek() == want
	if found && want != "" {
		r.tokens = r.tokens[1:]
	}
	return found
}

func (r *reader) until(end string) expression {
	e := r.sum()
	if !r.take(end) {
		panic(fmt.Sprintf("%q is missing before %v", end, r.tokens))
	}
	return e
}

func constant(value float64) expression { return func(values) float64 { return value } }

func combine(a, b expression, operate func(x, y float64) float64) expression {
	return func(bound values) float64 { return operate(a(bound), b(bound)) }
}

func apply(f func(float64) float64, e expression) expression {
	return func(bound values) float64 { return f(e(bound)) }
}

func over(x, y float64) float64 { return x / y }

func (r *reader) sum() expression {
	total := constant(0)
	if r.peek() != "-" {
		total = r.product()
	}
	for {
		switch {
		case r.take("+"):
			total = combine(total, r.product(), func(x, y float64) float64 { return x + y })
		case r.take("-"):
			total = combine(total, r.product(), func(x, y float64) float64 { return x - y })
		default:
			return total
		}
	}
}

func (r *reader) product() expression {
	ends := []string{"", "+", "-", ")", "]", "}", ",", `\mid`, `\rfloor`, `\rceil`}
	total := r.power()
	for !slices.Contains(ends, r.peek()) && (!r.inBars || r.peek() != "|") {
		if r.take("/") {
			total = combine(total, r.power(), over)
			continue
		}
		_ = r.take(`\cdot`) || r.take(`\times`)
		total = combine(total, r.power(), func(x, y float64) float64 { return x * y })
	}
	return total
}

func (r *reader) power() expression {
	base := r.factor()
	if r.take("^") {
		return combine(base, r.script(), math.Pow)
	}
	return base
}

// script reads a group, or one token by itself.
func (r *reader) script() expression {
	if r.take("{") {
		return r.until("}")
	}
	single := r.peek()
	r.take(single)
	return r.read(single)
}

func (r *reader) factor() expression {
	first := r.peek()
	r.take(first)
	if value, err := strconv.ParseFloat(first, 64); err == nil {
		return constant(value)
	}
	switch first {
	case "(":
		return r.until(")")
	case "[":
		return r.until("]")
	case `\lfloor`:
		return apply(math.Floor, r.until(`\rfloor`))
	case `\lceil`:
		return apply(math.Ceil, r.until(`\rceil`))
	case "|":
		r.inBars = true
		defer func() { r.inBars = false }()
		return apply(math.Abs, r.until("|"))
	case `\sqrt`:
		return apply(math.Sqrt, r.script())
	case `\frac`:
		return combine(r.script(), r.script(), over)
	case `\binom`:
		return combine(r.script(), r.script(), choose)
	case `\sum`:
		return r.sumOver()
	case `\int`:
		return r.integral()
	}
	return r.name(first)
}

func choose(n, k float64) float64 {
	ways := 1.0
	for i := 1.0; i <= k; i++ {
		ways *= (n - i + 1) / i
	}
	return ways
}

// sumOver reads "_{i=a}^{b}" and the product that is summed.
func (r *reader) sumOver() expression {
	index := r.tokens[2]
	r.tokens = r.tokens[4:]
	from := r.until("}")
	r.take("^")
	to, term := r.script(), r.product()
	return func(outer values) (total float64) {
		bound := values{}
		maps.Copy(bound, outer)
		for i := from(outer); i <= to(outer); i++ {
			bound[index] = i
			total += term(bound)
		}
		return total
	}
}

// integral reads "_0^1 f dR(q)", and sums it in steps that are finest near 0.
func (r *reader) integral() expression {
	r.tokens = r.tokens[4:]
	integrand := r.power()
	r.take("d")
	measure := r.factor()
	return func(outer values) (total float64) {
		const steps = 5000
		at := func(step float64) values {
			bound := values{"q": step * step / (steps * steps)}
			maps.Copy(bound, outer)
			return bound
		}
		for step := 0.0; step < steps; step++ {
			total += integrand(at(step+0.5)) * (measure(at(step+1)) - measure(at(step)))
		}
		return total
	}
}

func (r *reader) name(name string) expression {
	var arguments []expression
	if r.take("_") {
		name, arguments = name+"_", append(arguments, r.script())
	}
	if r.knows(name+"(") && r.take("(") {
		name += "("
		for !r.take(")") {
			arguments = append(arguments, r.sum())
			_ = r.take(",") || r.take(`\mid`)
		}
	}
	return func(bound values) float64 {
		if value, ok := bound[name]; ok {
			return value
		}
		var given []float64
		for _, argument := range arguments {
			given = append(given, argument(bound))
		}
		return r.call(name, given)
	}
}
