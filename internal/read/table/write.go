package table

import "strings"

var oneLine = strings.NewReplacer("\t", " ", "\n", " ", "\r", " ")

// TextCell keeps a text on one line, and in one cell of a table with tabs between its cells.
func TextCell(cell string) string {
	cell = strings.TrimSpace(oneLine.Replace(cell))
	if strings.HasPrefix(cell, `"`) {
		return `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
	}
	return cell
}

// NumberCell leaves no doubt about a number with a decimal point. In text, 1.234 might be over a thousand.
func NumberCell(digits string) string {
	if point := strings.IndexByte(digits, '.'); point >= 0 && len(digits)-point == len(".123") {
		return digits + "0"
	}
	return digits
}
