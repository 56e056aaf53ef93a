package components

import (
	"io"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
)

// Rendering is a region's HTML, with the places of the parts within it that can be patched alone.
type Rendering struct {
	text  strings.Builder
	parts []span
}

type span struct {
	id         string
	start, end int
}

// Patch is the new HTML of the element with the ID.
type Patch struct{ ID, HTML string }

func (r *Rendering) Write(text []byte) (int, error) { return r.text.Write(text) }

// WriteString spares gomponents a copy.
func (r *Rendering) WriteString(text string) (int, error) { return r.text.WriteString(text) }

// part marks an element, which has the id, as a part of its region. Parts do not nest.
func part(id string, element g.Node) g.Node {
	return g.NodeFunc(func(w io.Writer) error {
		r, ok := w.(*Rendering)
		if !ok {
			return element.Render(w)
		}
		start := r.text.Len()
		err := element.Render(r)
		r.parts = append(r.parts, span{id, start, r.text.Len()})
		return err
	})
}

// Update renders the region, and returns the patches that turn the old
// rendering, which may be nil, into the new one: its changed parts if nothing
// around them has changed, and otherwise the whole.
func (region Region) Update(old *Rendering) (*Rendering, []Patch) {
	now := &Rendering{}
	if old != nil {
		now.text.Grow(old.text.Len() + 256)
	}
	_ = region.Node.Render(now) // a Builder cannot fail
	html := now.text.String()
	if old == nil || !slices.Equal(old.frame(), now.frame()) {
		return now, []Patch{{region.ID, html}}
	}
	var patches []Patch
	for i, p := range now.parts {
		if before := old.parts[i]; old.text.String()[before.start:before.end] != html[p.start:p.end] {
			patches = append(patches, Patch{p.id, html[p.start:p.end]})
		}
	}
	return now, patches
}

// frame returns the HTML between the parts, and the parts' ids.
func (r *Rendering) frame() (pieces []string) {
	html := r.text.String()
	at := 0
	for _, p := range r.parts {
		pieces = append(pieces, html[at:p.start], p.id)
		at = p.end
	}
	return append(pieces, html[at:])
}
