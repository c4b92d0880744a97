package equation

import "strings"

// exampleValues are those at which a copied function is tried, by the names of its parameters.
var exampleValues = map[string]string{"m": "50", "n": "75", "mu": "5", "lam": "10", "length": "1", "degree": "4"}

// exampleCall returns Python that prints a function's value when its module is run, and not when it is imported.
func exampleCall(function string) string {
	head, _, _ := strings.Cut(strings.TrimPrefix(function, "def "), ")")
	name, parameters, _ := strings.Cut(head, "(")
	var arguments []string
	for parameter := range strings.SplitSeq(parameters, ", ") {
		parameter, _, _ = strings.Cut(parameter, "=")
		arguments = append(arguments, parameter+"="+exampleValues[parameter])
	}
	return "if __name__ == \"__main__\":\n    print(" + name + "(" + strings.Join(arguments, ", ") + "))\n"
}
