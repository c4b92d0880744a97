package classroom

import (
	"strings"
	"testing"

	"rbmp/internal/app/toolhost"
	"rbmp/internal/base/limit"
)

// The browser tests scan the codes.
func TestACodeOrTheReasonForNone(t *testing.T) {
	const site = "https://site.example/#line?ask="
	longest := site + strings.Repeat("a", limit.QRBytes-len(site))
	for _, c := range []struct {
		link, reminder string
		hasCode        bool
		says           string
	}{
		{site, "", true, "camera"},
		{longest, "", true, `viewBox="0 0 125 125"`},
		{longest + "a", "", false, "1,201 characters"},
		{"http://localhost:8000/#line", "", true, "only on this device"},
		{"http://[::1]:8000/#line", "", true, "only on this device"},
		{"file:///rbmp-offline.html#line", "", false, "a file on your device"},
		{site, "It needs <a>.csv.", false, "It needs &lt;a&gt;.csv."},
	} {
		shown, err := Invite(t.Context(), toolhost.NewHost(nil), c.link, c.reminder)
		if err != nil || strings.Contains(string(shown), "<svg") != c.hasCode || !strings.Contains(string(shown), c.says) {
			t.Errorf("%.50s: want %q, got %v, %.200s", c.link, c.says, err, shown)
		}
	}
}
