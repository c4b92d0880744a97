package number

import (
	"math"
	"strconv"
	"strings"
)

// Count writes a whole number with its thousands grouped.
func Count(n int) string { return group(strconv.Itoa(n)) }

// Counted writes a count and its noun, as in "1 street" and "2 streets".
func Counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return Count(n) + " " + noun
}

// Exact writes the shortest text that reads back as the same value.
func Exact(v float64) string {
	if size := math.Abs(v); size != 0 && (size < 1e-6 || size >= 1e15) {
		return strconv.FormatFloat(v, 'g', -1, 64)
	}
	return strconv.FormatFloat(v, 'f', -1, 64)
}

// Round rounds to significant digits.
func Round(v float64, digits int) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'e', digits-1, 64), 64)
	return rounded
}

// Digits rounds to significant digits and keeps trailing zeros, so that columns
// line up. Digits before the point are never rounded away.
func Digits(v float64, digits int) string {
	size := math.Abs(v)
	switch {
	case size == 0:
		return "0"
	case !(size >= 1e-6 && size < 1e12):
		text := strconv.FormatFloat(v, 'e', digits-1, 64)
		text = strings.Replace(text, "e-0", "e-", 1)
		return strings.Replace(text, "e+", "e", 1)
	}
	// Round first: 0.99996 to four digits is 1.000, not 1.0000.
	return group(strconv.FormatFloat(v, 'f', max(0, digits-1-magnitude(Round(size, digits))), 64))
}

// Short writes at most four significant digits, without trailing zeros.
func Short(v float64) string {
	digits, exponent, scientific := strings.Cut(Digits(v, 4), "e")
	if strings.Contains(digits, ".") {
		digits = strings.TrimSuffix(strings.TrimRight(digits, "0"), ".")
	}
	if scientific {
		return digits + "e" + exponent
	}
	return digits
}

// Supported writes v with the digits that an interval of ±margin supports.
func Supported(v, margin float64) string {
	if !(margin > 0) || v == 0 {
		return Digits(v, 4)
	}
	return Digits(v, min(max(magnitude(v)-magnitude(margin)+2, 1), 10))
}

// Share is Percent for a share of a whole, which is 100% only if it is all.
func Share(fraction float64) string {
	if fraction >= 1 {
		return "100%"
	}
	return Percent(min(fraction, 0.999))
}

// Percent writes a fraction as a percentage with one decimal.
func Percent(fraction float64) string {
	return group(strconv.FormatFloat(100*fraction, 'f', 1, 64)) + "%"
}

// SignedPercent is Percent with a plus or minus sign, unless it rounds to zero.
func SignedPercent(fraction float64) string {
	text := Percent(math.Abs(fraction))
	switch {
	case text == "0.0%":
		return text
	case fraction < 0:
		return "−" + text
	}
	return "+" + text
}

func magnitude(v float64) int { return int(math.Floor(math.Log10(math.Abs(v)) + 1e-12)) }

func group(text string) string {
	end := strings.IndexByte(text+".", '.')
	start := len(text) - len(strings.TrimPrefix(text, "-"))
	for at := end - 3; at > start; at -= 3 {
		text = text[:at] + "," + text[at:]
	}
	return text
}
