package render

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"rbmp/internal/draw/chart"
	"rbmp/internal/draw/ink"
	"rbmp/internal/draw/markup"
)

func ledChart() chart.Chart {
	at := []float64{1, 2}
	return chart.Chart{Series: []chart.Series{
		{Name: "Dots", Shape: chart.Cloud, Ink: ink.Instances, X: at, Y: at},
		{Name: "Lead", Equation: "a", Rank: 1, Leads: true, Ink: ink.Network, X: at, Y: at},
		{Name: "Other", Equation: "b", Ink: ink.AnyNetwork, X: at, Y: at},
		{Name: "Means", Shape: chart.Markers, Ink: ink.Simulated, X: at, Y: at},
	}}
}

func TestALeadingLineIsListedFirstAndDrawnBoldlyOverTheOtherLines(t *testing.T) {
	if listed := mustDraw(t, ledChart()).Texts[:4]; !slices.Equal(listed, []string{"Lead", "Dots", "Other", "Means"}) {
		t.Errorf("the legend lists %q", listed)
	}
	var drawn []string
	stroke := regexp.MustCompile(`stroke-width="([\d.]+)"[^>]* class="stroke-([\w-]+)"`)
	for _, path := range stroke.FindAllStringSubmatch(string(Draw(ledChart(), 400).Body), -1) {
		drawn = append(drawn, path[2]+" "+path[1])
	}
	if last := drawn[len(drawn)-4:]; !slices.Equal(last, []string{"instances 5.5", "any-network 1.5", "network 3", "simulated 6"}) {
		t.Errorf("the last strokes and their widths are %q", last)
	}
}

func TestButtonsAreForThePageAndAFileKeepsEveryName(t *testing.T) {
	drawn := DrawWithButtons(ledChart(), 150, func(s chart.Series) markup.HTML {
		if s.Equation == "" {
			return ""
		}
		return markup.F("<button>%s</button>", s.Name)
	})
	file := drawn.Standalone("")
	for _, s := range ledChart().Series {
		if !strings.Contains(file, ">"+s.Name+"</text>") || strings.Contains(file, "<button") {
			t.Errorf("the file lacks %s, or has a button", s.Name)
		}
	}
	_, afterImage, _ := strings.Cut(string(drawn.Inline()), "</svg>")
	var tops []float64
	for _, box := range regexp.MustCompile(`<foreignObject [^>]*><button>`).FindAllString(afterImage, -1) {
		var x, y, width, height float64
		if _, err := fmt.Sscanf(box, `<foreignObject x="%g" y="%g" width="%g" height="%g"`, &x, &y, &width, &height); err != nil || min(width, height) < 44 {
			t.Errorf("%s is too small to touch, or %v", box, err)
		}
		tops = append(tops, y)
	}
	// The first name is 12 px high, in the middle of its button.
	if len(tops) != 2 || tops[1] < tops[0]+22+6 {
		t.Errorf("the buttons begin at the heights %v, want two, and the second below the first one's name", tops)
	}
}
