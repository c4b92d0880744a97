package view

import (
	"slices"
	"strings"

	"rbmp/internal/app/param"
	"rbmp/internal/draw/markup"
)

// Advice ends with the flags that follow it, as in "set ways to all (--ways all).". The page shows a button in their place.

// WithoutFlag drops the command's flags from advice, which names the controls too.
func WithoutFlag(message string) string {
	plain, _ := splitRemedy(message)
	return plain
}

// splitRemedy returns a sentence without its flags, and those as a link's parameters. A value that is the user's to choose is "".
func splitRemedy(sentence string) (plain string, remedy param.Link) {
	start := strings.LastIndex(sentence, " (--")
	flags, ends := strings.CutSuffix(sentence[start+1:], ").")
	if start < 0 || !ends {
		return sentence, remedy
	}
	flags, _, isChoice := strings.Cut(flags, " or --")
	for flag := range strings.SplitSeq(flags[len("(--"):], " --") {
		name, value, _ := strings.Cut(flag, " ")
		inner := strings.TrimSuffix(strings.TrimPrefix(value, `"`), `"`)
		isQuoted := len(inner) == len(value)-2
		if !isQuoted && strings.ContainsAny(flag, `"()`) { // no flag, but the end of a user's own text
			return sentence, param.Link{}
		}
		if isChoice || strings.HasSuffix(inner, "…") || slices.Contains([]string{"COLUMN", "FILE", "NAME", "ZONE"}, value) {
			inner = ""
		}
		remedy.Add(name, inner)
	}
	return sentence[:start] + ".", remedy
}

// advise writes a sentence, with a button for its remedy if it offers one.
func advise(sentence string) markup.HTML {
	plain, remedy := splitRemedy(sentence)
	if remedy.Pairs == nil {
		return markup.Text(plain)
	}
	label := "Apply"
	if remedy.Pairs[0].Value == "" {
		label = "Show where"
	}
	const button = `%s <button type="button" class="remedy" data-action="remedy" data-remedy="%s" aria-label="%s: %s">%[3]s</button>`
	return markup.F(button, plain, remedy.String(), label, remedy.Pairs[0].Name)
}
