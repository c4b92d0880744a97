//go:build !js

package browser

import (
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp/kb"

	"rbmp/internal/base/number"
	"rbmp/internal/test/testkit"
	"rbmp/pkg/rbmp"
)

func (p *page) hover(x, y float64) {
	p.Helper()
	call(p, input.DispatchMouseEvent, input.DispatchMouseEventParams{Type: "mouseMoved", X: x, Y: y})
}

// stroke puts a finger down, moves it and lifts it.
func (p *page) stroke(x, y, toX, toY float64) {
	p.Helper()
	touch := func(kind input.DispatchTouchEventType, points ...*input.TouchPoint) {
		call(p, input.DispatchTouchEvent, input.DispatchTouchEventParams{Type: kind, TouchPoints: append([]*input.TouchPoint{}, points...)})
	}
	touch("touchStart", &input.TouchPoint{X: x, Y: y})
	for step := 1.0; step <= 5 && (x != toX || y != toY); step++ {
		touch("touchMove", &input.TouchPoint{X: x + (toX-x)*step/5, Y: y + (toY-y)*step/5})
	}
	touch("touchEnd")
}

func (p *page) number(field string) float64 {
	return testkit.Must(strconv.ParseFloat(p.value(field), 64))
}

func TestAChartReadsOutAndItsCaseIsDragged(t *testing.T) {
	p := open(t, "#line?m=12&n=18&length=10&trials=0")
	const grip, chart = `[data-slot="sweep"] .grip`, `[data-slot="sweep"]`
	exact := func(n int) float64 { return 10 * testkit.Must(rbmp.Exact(12, n)) }
	x, y := p.centre(grip)
	p.hover(x, y-60)
	p.says(".readout", "Exact: "+number.Short(1000*exact(18))+" m")
	p.drag(x, y, x+200, y)
	p.settle()
	n := int(p.number("n"))
	testkit.Near(t, "after the drag", p.result("expected"), exact(n), 1e-12)
	if n < 21 || !strings.Contains(p.fragment(), "&n="+strconv.Itoa(n)) {
		t.Errorf("n is %d, and the link is %s", n, p.fragment())
	}
	eval[bool](p, `($(%q).focus(), true)`, chart)
	p.press(kb.Home + kb.ArrowRight)
	p.says(".readout", "Vehicles, n: 13")
	p.press(kb.Enter)
	p.settle()
	testkit.Near(t, "after Enter", p.result("expected"), exact(13), 1e-12)
	x, y = p.centre(chart)
	p.stroke(x, y, x, y)
	p.says(".readout", "Eq. 22")
}

func TestTheTargetIsDraggedByFingerAndKey(t *testing.T) {
	p := open(t, "#plan?length=10&m=20&wait=1&speed=20")
	before := p.result("n")
	x, y := p.centre(`[data-slot="curve"] .grip`)
	p.stroke(x-200, y, x-200, y+40)
	p.settle()
	lowered := p.number("wait")
	if lowered >= 1 || p.result("n") <= before {
		t.Errorf("a wait of %g needs %g vehicles, after %g", lowered, p.result("n"), before)
	}
	eval[bool](p, `($('[data-slot="curve"]').focus(), true)`)
	p.press(kb.ArrowUp)
	p.settle()
	if p.number("wait") <= lowered {
		t.Errorf("Up took the wait from %g to %g", lowered, p.number("wait"))
	}
}

func TestAMapNamesWhatIsPointedAtAndARowLightsItsRoute(t *testing.T) {
	p := open(t, "#plan?mode=match")
	p.upload("file", p.write("road.csv", "name,wkt\n<b>High St,\"LINESTRING (0 0, 1000 0)\"\n"))
	p.upload("demand", p.write("riders.csv", "id,stop_name,x,y\n1,Mill,100,0\n2,Zoë’s,900,0\n"))
	p.upload("supply", p.write("taxis.csv", "id,name,x,y\n1,Cab A,0,0\n2,Cab B,1000,0\n"))
	p.hover(p.centre(`[data-slot="own-map"] svg`))
	p.says(".readout", "<b>High St")
	p.hover(p.centre(`[data-row="2"]`))
	p.says(`[data-row="2"]`, "Zoë’s")
	p.says(".readout", "Cab B to Zoë’s")
	eval[bool](p, `($(".scroll").focus(), true)`)
	p.press(kb.ArrowUp)
	p.says(".readout", "Cab A to Mill")
	if p.count(".lit") != 1 {
		t.Error("the route is not lit")
	}
	eval[bool](p, `($('[data-slot="own-map"]').focus(), true)`)
	p.press("n")
	p.says(".readout", "Paired with")
}
