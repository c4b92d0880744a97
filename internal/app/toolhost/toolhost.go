// Package toolhost is the host that can do every task. The page downloads it second,
// since the readers of files and gonum/plot make it large.
package toolhost

import (
	"strings"

	"rbmp/internal/app/equation"
	"rbmp/internal/app/equation/mention"
	"rbmp/internal/app/filehost"
	"rbmp/internal/app/param"
	"rbmp/internal/app/task"
	"rbmp/internal/draw/chart"
	"rbmp/internal/draw/chart/render"
	"rbmp/internal/draw/markup"
	"rbmp/internal/draw/picture"
	"rbmp/internal/draw/qr"
)

// NewHost returns a reader that is also a painter. It gets files' content from open.
func NewHost(open func(param.File) ([]byte, error)) *task.Host {
	h := filehost.New(open)
	task.WriteEquation.Serve(h, equation.Write)
	task.DrawChart.Serve(h, func(c task.SizedChart) (picture.Picture, error) {
		return render.DrawWithButtons(c.Chart.In(c.Scale), c.Width, formulaButton), nil
	})
	task.DrawQR.Serve(h, func(link string) (markup.HTML, error) { return qr.Draw(link, "QR code of the link") })
	return h
}

// formulaButton returns the button that opens a series' formula, or "" if it has none.
func formulaButton(s chart.Series) markup.HTML {
	if s.Equation != "" {
		return mention.Of(s.Equation, s.Name)
	}
	if number, isNumbered := strings.CutPrefix(s.Name, "Eq. "); isNumbered {
		return mention.Of("eq"+number, s.Name)
	}
	return ""
}
