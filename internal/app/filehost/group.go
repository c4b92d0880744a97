package filehost

import (
	"slices"

	"rbmp/internal/app/param"
	"rbmp/pkg/netfile"
)

// group is a netfile.Group, with its files as tasks name them.
type group struct {
	role     netfile.Role
	files    []param.File
	err      error
	polygons bool
}

// group sorts files by what they hold. A file that this build cannot read makes the whole unknown.
func (h *host) group(files []param.File) (groups []group, err error) {
	contents, err := h.read(files)
	if err != nil {
		return nil, err
	}
	for _, sorted := range netfile.Sort(contents...) {
		if needsHeavyReaders(sorted.Err) {
			return nil, sorted.Err
		}
		g := group{role: sorted.Role, err: sorted.Err, polygons: sorted.Polygons}
		for _, member := range sorted.Files {
			// Files from different folders may share a name.
			same := func(f netfile.File) bool { return f.Name == member.Name && slices.Equal(f.Data, member.Data) }
			g.files = append(g.files, files[slices.IndexFunc(contents, same)])
		}
		groups = append(groups, g)
	}
	return groups, nil
}

func withRole(groups []group, roles ...netfile.Role) (found []group) {
	for _, g := range groups {
		if slices.Contains(roles, g.role) {
			found = append(found, g)
		}
	}
	return found
}

func filesOf(groups []group) (files []param.File) {
	for _, g := range groups {
		files = append(files, g.files...)
	}
	return files
}
