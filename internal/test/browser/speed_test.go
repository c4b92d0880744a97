//go:build !js

package browser

import (
	"fmt"
	"io"
	"net/http"
	"path"
	"slices"
	"testing"
	"time"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/heapprofiler"
	"github.com/chromedp/cdproto/runtime"

	"rbmp/internal/test/testkit"
)

// These measure the page; run them with -run '^$' -bench . -benchtime 1x.

// stopwatch is the scripts' side. painted resolves once the next frame has been drawn.
// It uses no timer, since Chromium holds timers back for several frames while a pointer is busy.
const stopwatch = `
globalThis.painted = () => new Promise((done) => requestAnimationFrame(() => scheduler.postTask(done, { priority: "user-blocking" })));
globalThis.changed = (slot) => new Promise((done) => {
	const watch = new MutationObserver(() => { watch.disconnect(); painted().then(() => done(performance.now())); });
	watch.observe($('[data-slot="' + slot + '"]'), { childList: true });
});
globalThis.type = (name, value) => { const e = $("[name=" + name + "]:enabled"); e.value = value; e.dispatchEvent(new Event("input", { bubbles: true })); };
globalThis.pause = (ms) => new Promise((done) => setTimeout(done, ms));
globalThis.tasks = [0];
new PerformanceObserver((list) => tasks.push(...list.getEntries().map((e) => e.duration))).observe({ type: "longtask" });
globalThis.moves = [];
globalThis.releases = [];
for (const [type, times] of [["pointerdown", moves], ["pointermove", moves], ["pointerup", releases]]) {
	addEventListener(type, () => { const start = performance.now(); globalThis.drawn = painted().then(() => times.push(performance.now() - start)); }, true);
}
true`

func timedPage(b *testing.B, fragment string) *page {
	b.Helper()
	p := openInstalled(b, fragment) // by when nothing is left to download
	eval[bool](p, "%s", stopwatch)
	return p
}

func report(b *testing.B, name string, milliseconds []float64) {
	b.Helper()
	slices.Sort(milliseconds)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(milliseconds[len(milliseconds)/2], name+"-median-ms")
	b.ReportMetric(milliseconds[len(milliseconds)-1], name+"-worst-ms")
}

// reportLongestTask gives 0 if no task reached 50 ms, the least that the browser reports.
func (p *page) reportLongestTask(b *testing.B) {
	b.Helper()
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(eval[float64](p, "pause(100).then(() => Math.max(...tasks))"), "longest-task-ms")
}

func (p *page) reportFrames(b *testing.B) {
	b.Helper()
	report(b, "move", eval[[]float64](p, "moves"))
	report(b, "release", eval[[]float64](p, "releases"))
}

// scrub drags to and fro ten times, and reports the frames of every press, move and release. Each event
// waits for the last one's frame, as those of a real mouse do, or one frame would be charged with the next.
func (p *page) scrub(b *testing.B, x, y, toX, toY float64) {
	b.Helper()
	wait := func() { eval[int](p, "drawn") }
	for range 10 {
		p.dragPausing(x, y, toX, toY, wait)
		p.dragPausing(toX, toY, x, y, wait)
	}
	p.reportFrames(b)
}

func BenchmarkKeystroke(b *testing.B) {
	p := timedPage(b, "#line")
	var answers, charts []float64
	for m := 51; m <= 90; m++ {
		times := eval[[2]float64](p, `(() => { const start = performance.now(), shown = [changed("answer"), changed("sweep")]; type("m", %d);
			return Promise.all(shown).then((at) => at.map((t) => t - start)); })()`, m)
		answers, charts = append(answers, times[0]), append(charts, times[1])
		time.Sleep(100 * time.Millisecond)
	}
	report(b, "answer", answers)
	report(b, "chart", charts)
}

func BenchmarkDrag(b *testing.B) {
	p := timedPage(b, "#learn?step=3")
	p.showEveryAnswer()
	x, y := p.centre(point("removal", 18))
	p.scrub(b, x, y, x+300, y)
}

func BenchmarkSlider(b *testing.B) {
	for _, c := range []struct{ view, field string }{{"line", "n"}, {"network", "n"}, {"plan", "m"}, {"fleet", "daily"}} {
		b.Run(c.view, func(b *testing.B) {
			p := timedPage(b, "#home")
			p.travel(fmt.Sprintf(`document.querySelector('nav [data-view=%q]').click()`, c.view))
			x, y := p.centre(sliderOf(c.field))
			p.scrub(b, x, y, x+50, y)
		})
	}
}

func BenchmarkHandle(b *testing.B) {
	p := timedPage(b, "#line?m=12&n=18&length=10")
	x, y := p.centre(".grip")
	for range 10 { // the axis changes after each drag, and the handle with it
		wait := func() { eval[int](p, "drawn") }
		p.dragPausing(x, y, x+30, y, wait)
		p.settle()
		x, y = p.locate(".grip")
	}
	p.reportFrames(b)
}

func BenchmarkPaper(b *testing.B) {
	p := timedPage(b, "#line")
	start := time.Now()
	p.follow("#paper")
	b.ReportMetric(time.Since(start).Seconds(), "s")
	p.reportLongestTask(b)
}

func BenchmarkSimulation(b *testing.B) {
	p := timedPage(b, "#line")
	start := time.Now()
	p.follow("#line?m=200&n=220&trials=1000000")
	b.ReportMetric(time.Since(start).Seconds(), "s")
	p.follow("#network?trials=100000")
	p.reportLongestTask(b)
}

func BenchmarkPhiladelphia(b *testing.B) {
	links, nodes := testkit.DataFile(b, "tntp/Philadelphia_net.tntp"), testkit.DataFile(b, "tntp/Philadelphia_node.tntp")
	p := timedPage(b, "#network?m=100&n=130")
	p.upload("file", links, nodes)
	p.reportLongestTask(b)
	p.click(`[data-key="+"]`)
	x, y := p.centre(".map .drawing")
	p.scrub(b, x, y, x+150, y+50)
}

// memorySpy makes every Go instance, on the page and in its workers, tell the size of its memory when asked.
const memorySpy = `{
	const instantiate = WebAssembly.instantiate;
	WebAssembly.instantiate = async (...args) => {
		const instance = await instantiate(...args), channel = new BroadcastChannel("memory");
		channel.onmessage = ({ data }) => data == "ask" && channel.postMessage(instance.exports.mem.buffer.byteLength);
		return instance;
	};
}
`

func BenchmarkMemory(b *testing.B) {
	p := newPage(b)
	p.server.change(func(s *server) {
		s.intercept = func(name string, w http.ResponseWriter) bool {
			if base := path.Base(name); base == "site.js" || base == "worker.js" {
				_, _ = io.WriteString(w, memorySpy) // the file itself follows
			}
			return false
		}
	})
	p.visit("#line?trials=200")
	p.settle()
	eval[bool](p, "%s", stopwatch)
	b.ReportMetric(0, "ns/op")
	for round, name := range []string{"MB-after-200", "MB-after-1200", "MB-after-2200"} {
		eval[bool](p, "(globalThis.next = %d, true)", 2+1000*round)
		for range min(1+4*round, 5) {
			eval[bool](p, `(async () => {
			for (let i = 0; i < 200; i++) { const drawn = changed("sweep"); type("length", next++); await drawn; }
			return true;
		})()`)
		}
		p.settle()
		call(p, heapprofiler.CollectGarbage, cdp.Empty{})
		b.ReportMetric(eval[float64](p, `(async () => {
			let bytes = 0;
			const channel = new BroadcastChannel("memory");
			channel.onmessage = ({ data }) => (bytes += data);
			channel.postMessage("ask");
			await pause(500);
			channel.close();
			return bytes / 1e6;
		})()`), "Go-"+name)
		b.ReportMetric(call(p, runtime.GetHeapUsage, cdp.Empty{}).UsedSize/1e6, "JS-"+name)
	}
}

// BenchmarkSharedDelft times the sizing of a day of 400 trips in vans, from when the streets have been read.
func BenchmarkSharedDelft(b *testing.B) {
	p := timedPage(b, "#fleet?daily=400&profile=commute&from=06:00&to=22:00&vehicles=1&trials=8&speed=25&seats=6&reposition=10")
	p.upload("file", testkit.DataFile(b, "graphml/delft.graphml"))
	b.ReportMetric(eval[float64](p, `(async () => {
		const start = performance.now();
		location.hash = location.hash.replace("vehicles=1", "precision=2").replace(/&wait=[\d.]+/, "") + "&wait=8";
		while (!$(".answer")?.textContent.includes("you need")) await pause(10);
		return (performance.now() - start) / 1000;
	})()`), "answer-s")
	b.Log(p.text(".answer"))
}

// BenchmarkFleet times the opening case from the press on its tab, with the modules downloaded but no worker for it started.
func BenchmarkFleet(b *testing.B) {
	p := timedPage(b, "#line")
	times := eval[[2]float64](p, `(async () => {
		const start = performance.now();
		const until = async (met) => { while (!met()) await pause(10); return (performance.now() - start) / 1000; };
		document.querySelector('nav [data-view="fleet"]').click();
		return [await until(() => $('[data-result="vehicles"]')), await until(() => $("form[data-state=done]") && !$("[data-drawing]"))];
	})()`)
	b.ReportMetric(times[0], "answer-s")
	b.ReportMetric(times[1], "with-charts-s")
	p.reportLongestTask(b)
}
