package site

import (
	"fmt"
	"regexp"
	"strings"

	"rbmp/internal/app/page/townclient"
	"rbmp/internal/app/view"
)

// TownServices are the addresses from which the page gets a town by name.
type TownServices struct {
	// Nominatim is the address of its search, and Overpass that of its interpreter.
	Nominatim, Overpass string
}

// SearchHost is where web/parts/town.html says that a search goes.
func (t *TownServices) SearchHost() string { return (&townclient.Service{Address: t.Nominatim}).Host() }

// serviceAddress admits nothing that has a meaning in markup or in a content security policy.
var serviceAddress = regexp.MustCompile(`^(https://[a-zA-Z0-9.-]+|http://(127\.0\.0\.1|localhost))(:[0-9]+)?(/[\w.~-]+)+$`)

// check refuses an address that the page could not use.
func (t *TownServices) check() error {
	for _, address := range []string{t.Nominatim, t.Overpass} {
		if !serviceAddress.MatchString(address) {
			return fmt.Errorf("%q cannot be a service's address: give https://HOST/PATH, with no query; http will do on loopback", address)
		}
	}
	return nil
}

// WithTown returns the site with the controls that fetch a town by name, and with a policy that lets
// it reach those two addresses. As it is gathered, a site has no such controls and can reach nothing.
func (s *Source) WithTown(services TownServices) (*Source, error) {
	if err := services.check(); err != nil {
		return nil, err
	}
	page, err := renderPage(s.checkout, view.All, &services)
	if err != nil {
		return nil, err
	}
	with := *s
	with.Page = policy.ReplaceAllStringFunc(page, func(attribute string) string {
		return strings.TrimSuffix(attribute, `"`) + "; connect-src 'self' " + services.Nominatim + " " + services.Overpass + `"`
	})
	return &with, nil
}
