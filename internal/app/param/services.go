package param

import (
	"cmp"
	"maps"
	"slices"
	"strings"
)

// Service is a named way of running a fleet, which a link can carry beside its own: the values of some ServiceFields.
// The rest of them are at their defaults. A planner calls it an option.
type Service struct {
	Name   string
	Values []Pair
}

// MostServices bounds those of a link, and longestName each one's name.
const MostServices, longestName = 3, 40

// ServiceFields lists the options that may differ between services. All the others describe the place and the requests.
func ServiceFields() (names []string) {
	for _, o := range slices.Concat(fleetGoal, FleetRules, fleetPrices) {
		names = append(names, o.Name)
	}
	return names
}

// ServiceOf takes the service from a link.
func ServiceOf(name string, link Link) Service {
	letters, fields := []rune(strings.TrimSpace(name)), ServiceFields()
	s := Service{Name: string(letters[:min(len(letters), longestName)])}
	for _, pair := range link.Pairs {
		if slices.Contains(fields, pair.Name) {
			s.Values = append(s.Values, pair)
		}
	}
	return s
}

// Into returns an input with the service in place of its own.
func (s Service) Into(in Input) Input {
	in.Values = maps.Clone(in.Values)
	for _, field := range ServiceFields() {
		delete(in.Values, field)
	}
	for _, pair := range s.Values {
		in.Values[pair.Name] = pair.Value
	}
	return in
}

// ParseServices reads the field "option". Each service in it is written as the query of a link, with a space after it.
func ParseServices(text string) (services []Service) {
	for query := range strings.FieldsSeq(text) {
		if link, _ := ParseLink("?" + query); len(services) < MostServices {
			services = append(services, ServiceOf(cmp.Or(strings.Join(link.All("name"), ""), "Option"), link))
		}
	}
	return services
}

// WriteServices is the reverse of ParseServices.
func WriteServices(services []Service) string {
	var queries []string
	for _, s := range services {
		link := Link{Pairs: append([]Pair{{"name", s.Name}}, s.Values...)}
		queries = append(queries, strings.TrimPrefix(link.String(), "#?"))
	}
	return strings.Join(queries, " ")
}
