//go:build !js

package browser

import (
	"bytes"
	"fmt"
	"os/exec"
	"slices"
	"strings"
	"testing"

	cdppage "github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp/kb"

	"rbmp/internal/app/param"
	"rbmp/internal/test/testkit"
)

const (
	smallDay     = "#fleet?topology=town&edges=60&daily=200&profile=commute&from=06:00&to=20:00&vehicles=4&trials=2&cost-hour=50"
	threeOptions = "&option=name%3DTaxis%26vehicles%3D5%26cost-hour%3D40&option=name%3DVans%26vehicles%3D3%26seats%3D6%26cost-hour%3D55" +
		"&option=name%3DMore%2Bvans%26vehicles%3D4%26seats%3D6%26reposition%3D10%26cost-hour%3D55"
	optionsTable = `[data-slot="options"]`
)

// onMap returns the window's point that is so many pixels from the middle of the fleet's map.
func (p *page) onMap(right, down float64) (x, y float64) {
	x, y = p.centre(fleetMap)
	return x + right, y + down
}

func (p *page) tapMap(right, down float64) {
	x, y := p.onMap(right, down)
	p.drag(x, y, x, y)
}

func (p *page) useTool(field string) { p.click(`[data-action="tool"][data-field="` + field + `"]`) }

func (p *page) keepOption(name string) {
	p.focus("[data-option-name]")
	p.press(name + kb.Enter)
	p.settle()
}

// row returns the cells of a row of the options' table.
func (p *page) row(name string) []string {
	return eval[[]string](p, `[...$$(%q).find((tr) => tr.cells[0].textContent == %q).cells].slice(1).map((td) => td.textContent)`, optionsTable+" tr", name)
}

type plannedFleet struct {
	Vehicles float64
	Wait     struct{ Mean float64 }
	Cost     struct {
		PerTrip float64 `json:"per_trip"`
	}
}

// byCommand gives the command what a link says, but for what only the page has.
func byCommand(t *testing.T, pairs []param.Pair, streets string) plannedFleet {
	command := exec.Command(commandPath, "fleet", "--json", "--file", streets)
	for _, pair := range pairs {
		if !slices.Contains([]string{"file", "option", "title", "map", "charts"}, pair.Name) {
			command.Args = append(command.Args, "--"+pair.Name+"="+pair.Value)
		}
	}
	output, err := command.CombinedOutput()
	if err != nil {
		t.Fatalf("%v: %s", command.Args, output)
	}
	return decode[plannedFleet](t, output[bytes.IndexByte(output, '{'):])
}

func TestAPlannerBriefsTheCouncil(t *testing.T) {
	delft := testkit.DataFile(t, "graphml/delft.graphml")
	p := open(t, smallDay)
	p.upload("file", delft)
	p.says(fleetMap, "Phoenixstraat")
	p.enter("daily", "400")
	p.enter("to", "22:00")
	p.settle()

	p.useTool("boundary-at")
	for _, corner := range [][2]float64{{-120, -130}, {120, -130}, {130, 130}, {-110, 120}} {
		p.tapMap(corner[0], corner[1])
	}
	p.useTool("hub")
	p.tapMap(-20, -10)
	p.useTool("depot")
	p.tapMap(60, 70)
	p.click(`[data-action="tool-done"]`)
	p.settle()
	area := p.value("boundary-at")
	x, y := p.onMap(130, 130)
	p.drag(x, y, x+30, y+20)
	x, y = p.centre(".day-bars")
	p.drag(x, y, x+10, y-20)
	p.settle()
	if moved := p.value("boundary-at"); moved == area || len(strings.Fields(moved)) != 4 || strings.Count(p.value("profile"), ",") != 23 {
		t.Errorf("the drags took the area from %s to %s, and the day to %s", area, moved, p.value("profile"))
	}

	p.enter("cost-hour", "55")
	p.enter("cost-km", "0.4")
	p.click(`[data-action="start"]`)
	p.settle()
	taxis, _ := param.ParseLink(p.fragment())
	p.keepOption("Taxis <b>&")
	p.click(`[data-action="start"] + [data-action="start"]`)
	p.settle()
	p.keepOption("Vans")
	p.enter("title", "Vans for <Delft>")
	p.settle()

	link := p.fragment()
	vans, _ := param.ParseLink(link)
	wantTaxis, wantVans := byCommand(t, taxis.Pairs, delft), byCommand(t, vans.Pairs, delft)
	check := func() {
		t.Helper()
		testkit.Near(t, "vehicles", p.result("vehicles"), wantVans.Vehicles, 0)
		testkit.Near(t, "wait", p.result("expected"), wantVans.Wait.Mean, 1e-9)
		testkit.Near(t, "cost", p.result("cost"), wantVans.Cost.PerTrip, 1e-9)
		got := fmt.Sprint(p.row("")[:2], p.row("Vehicles"), p.row("Seats in each"), p.row("Cost a trip"))
		want := fmt.Sprintf("[Taxis <b>& Vans] [%g %g] [1 6] [%.2f %.2f]", wantTaxis.Vehicles, wantVans.Vehicles, wantTaxis.Cost.PerTrip, wantVans.Cost.PerTrip)
		if got != want {
			t.Errorf("the options are %s, want %s", got, want)
		}
	}
	check()
	p.says(`[data-slot="sheet-title"]`, "Vans for <Delft>")
	if pages := bytes.Count(call(p, cdppage.PrintToPDF, cdppage.PrintToPDFParams{}).Data, []byte("/Type /Page\n")); pages != 1 {
		t.Errorf("the sheet takes %d pages", pages)
	}

	p.reload()
	p.upload("file", delft)
	check()
	if p.fragment() != link {
		t.Errorf("after a reload, the link is %s, want %s", p.fragment(), link)
	}
}

func TestAnAreaIsDrawnByKeysAndAFaultyOneIsKept(t *testing.T) {
	p := open(t, smallDay)
	whole := p.result("expected")
	p.useTool("boundary-at")
	left, right, up, down := strings.Repeat(kb.ArrowLeft, 4), strings.Repeat(kb.ArrowRight, 4), strings.Repeat(kb.ArrowUp, 4), strings.Repeat(kb.ArrowDown, 4)
	p.press(kb.Enter + right + kb.Enter + left + down + kb.Enter + right + kb.Enter)
	p.settle()
	p.says(".problem", "The area crosses itself")
	if corners := strings.Fields(p.value("boundary-at")); len(corners) != 4 || p.count(".sketch *") < 4 {
		t.Errorf("the corners are %v, and the map has %d marks", corners, p.count(".sketch *"))
	}
	p.press(kb.Enter + left + left + up + kb.Enter + kb.Escape)
	p.settle()
	if p.count(".problem") > 0 || p.result("expected") == whole {
		t.Errorf("the mended area %s changed nothing", p.value("boundary-at"))
	}

	p.follow(smallDay + "&boundary-at=90000,90000+90100,90000+90000,90100")
	p.says(".problem", "holds no street")
}

func TestMarksAndTheDayAreMovedByTouch(t *testing.T) {
	p := newPage(t)
	p.resize(390, 844)
	p.visit(smallDay)
	p.settle()
	p.useTool("hub")
	x, y := p.onMap(0, 0)
	p.stroke(x, y, x, y)
	p.click(`[data-action="tool-done"]`)
	p.settle()
	placed := p.value("hub")
	x, y = p.onMap(0, 0)
	p.stroke(x, y, x+40, y+30)
	x, y = p.centre(".day-bars")
	p.stroke(x, y, x+20, y-20)
	p.settle()
	if moved := p.value("hub"); placed == "" || moved == placed || !strings.HasSuffix(moved, ",40") || p.value("profile") == "commute" {
		t.Errorf("the station went from %q to %q, and the day is %s", placed, moved, p.value("profile"))
	}
}

func TestFinerChartsWaitForTheirFold(t *testing.T) {
	p := open(t, smallFleet+"&vehicles=25")
	if p.count(`[data-slot="batch"] svg`) > 0 {
		t.Error("the chart of batches was drawn behind a closed fold")
	}
	p.click(`[data-opens] > summary`)
	p.await(`$('[data-slot="batch"] svg') && $('[data-slot="dispatch"] svg')`)
}

func TestAnOptionIsUsedAndRemoved(t *testing.T) {
	p := open(t, smallDay+threeOptions)
	if got := fmt.Sprint(p.row("Vehicles")); got != "[5 3 4 4]" {
		t.Errorf("the options have %s vehicles", got)
	}
	p.keepOption("A fourth")
	p.await(`document.body.textContent.includes("Three options can stand")`)
	p.click(`[data-action="use-option"][value="1"]`)
	p.settle()
	p.holds("seats", "6")
	p.click(`[data-action="drop-option"][value="0"]`)
	p.settle()
	if got := fmt.Sprint(p.row("Vehicles")); got != "[3 4]" || p.result("vehicles") != 3 {
		t.Errorf("the options have %s vehicles", got)
	}
}
