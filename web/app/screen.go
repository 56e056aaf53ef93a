package app

import "bankrisk/components"

// Screen patches what has changed of a page's regions.
type Screen struct {
	browser Browser
	shown   map[string]*components.Rendering
}

// NewScreen returns a screen that has patched nothing yet.
func NewScreen(browser Browser) Screen { return Screen{browser, map[string]*components.Rendering{}} }

// Patch brings some regions up to date.
func (s Screen) Patch(regions ...components.Region) {
	for _, region := range regions {
		var patches []components.Patch
		s.shown[region.ID], patches = region.Update(s.shown[region.ID])
		for _, p := range patches {
			s.browser.Patch(p.ID, p.HTML)
		}
	}
}
