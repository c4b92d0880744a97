package reply

import (
	"html"
	"regexp"
	"slices"
	"strings"
	"testing"

	"rbmp/internal/app/task"
	"rbmp/internal/app/town"
	"rbmp/internal/test/osmmock"
)

var (
	search  = task.TownReply{Name: "Springfield", Status: 200}
	fetch   = task.TownReply{Name: "Springfield.osm", Area: "51.97,4.32,52.03,4.41,r101", Status: 200}
	streets = osmmock.Opening + osmmock.Streets(51.97, 4.32, 52.03, 4.41)
	button  = regexp.MustCompile(`data-area="([^"]*)" data-file="([^"]*)"`)
)

func TestWhatIsOfferedForEachKindOfMatch(t *testing.T) {
	var offers []string
	for _, found := range button.FindAllStringSubmatch(string(Judge(search, []byte(osmmock.Matches("springfield"))).Shown), -1) {
		area, _ := town.ParseArea(found[1])
		offers = append(offers, found[2]+" "+strings.ReplaceAll(area.Extent(), "\u00a0", ""))
		if whole := !strings.HasPrefix(found[2], "central"); whole != (area.Boundary != 0) {
			t.Errorf("%s has the area %s", found[2], area)
		}
	}
	want := []string{"Springfield.osm 6×7km", "Springfield.osm 5×4km", "central Springfield Shire.osm 5×5km", "central Springfield.osm 5×5km"}
	if !slices.Equal(offers, want) {
		t.Errorf("the offers are %q", offers)
	}
}

func TestAFailureNamesItsCauseAndShowsTheWayByHand(t *testing.T) {
	for _, c := range []struct {
		asked       task.TownReply
		status      int
		body, cause string
	}{
		{search, 429, "[]", "Too many requests"},
		{search, 403, "", "error 403"},
		{search, 200, "", "not a list of towns"},
		{search, 200, `{"error":"x"}`, "not a list of towns"},
		{fetch, 429, osmmock.ErrorPage, "Too many requests"},
		{fetch, 504, osmmock.ErrorPage, "too busy just now"},
		{fetch, 200, osmmock.Duplicate, "press “Download these streets” and share the file"},
		{fetch, 400, osmmock.ErrorPage, "error 400"},
		{fetch, 200, osmmock.ErrorPage, "probably too busy"},
		{fetch, 200, streets + osmmock.TimedOut + osmmock.Closing, `timed out in "query"`},
		{fetch, 200, streets + "<remark> Out of memory. </remark>" + osmmock.Closing, "Out of memory"},
		{fetch, 200, streets, "cut short"},
		{fetch, 200, " \n", "was empty"},
		{fetch, 200, osmmock.Opening + osmmock.Closing, "No streets were found"},
	} {
		c.asked.Status = c.status
		verdict := Judge(c.asked, []byte(c.body))
		shown := html.UnescapeString(string(verdict.Shown))
		if verdict.Usable || !strings.Contains(shown, c.cause) || !strings.Contains(shown, "[out:xml]") {
			t.Errorf("want %q and the query, but got %+v", c.cause, verdict)
		}
	}
}

func TestAStreetsNameIsNoRemark(t *testing.T) {
	named := `<way id="99"><tag k="name" v="&lt;remark&gt; runtime error"/></way>`
	if verdict := Judge(fetch, []byte(streets+named+osmmock.Closing)); !verdict.Usable {
		t.Error(verdict.Shown)
	}
}

func TestALinksTownIsOfferedOnlyWithinTheCap(t *testing.T) {
	verdict, err := Offer(fetch)
	if err != nil || !strings.Contains(string(verdict.Shown), "(51.97,4.32,52.03,4.41)") {
		t.Errorf("got %+v, %v", verdict, err)
	}
	for _, area := range []string{"40,-89,42,-87", "51.97,4.32,52.03,4.41);node(1", ""} {
		if verdict, err := Offer(task.TownReply{Name: "x.osm", Area: area}); err == nil {
			t.Errorf("%q gives %+v", area, verdict)
		}
	}
}

func FuzzJudge(f *testing.F) {
	f.Add(osmmock.Matches(""))
	f.Add(osmmock.Opening + "<remark>runtime error: &lt;img src=x&gt;</remark>" + osmmock.Closing)
	ownTags := regexp.MustCompile(`</?(p|ul|ol|li|b|span|small|div|button|h3|a|textarea)( [a-z-]+(="[^"<>]*")?)*>`)
	f.Fuzz(func(t *testing.T, body string) {
		for _, asked := range []task.TownReply{search, fetch} {
			shown := string(Judge(asked, []byte(body)).Shown)
			if strings.ContainsAny(ownTags.ReplaceAllString(shown, ""), "<>") {
				t.Errorf("the reply became markup: %s", shown)
			}
			for _, found := range button.FindAllStringSubmatch(shown, -1) {
				if _, ok := town.ParseArea(found[1]); !ok {
					t.Errorf("%s is offered, but cannot be fetched", found[1])
				}
			}
		}
	})
}
