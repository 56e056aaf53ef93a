package app

import "bankrisk/components"

// screen patches what has changed of a page's regions.
type screen struct {
	browser Browser
	shown   map[string]*components.Rendering
}

func newScreen(browser Browser) screen { return screen{browser, map[string]*components.Rendering{}} }

func (s screen) patch(regions ...components.Region) {
	for _, region := range regions {
		var patches []components.Patch
		s.shown[region.ID], patches = region.Update(s.shown[region.ID])
		for _, p := range patches {
			s.browser.Patch(p.ID, p.HTML)
		}
	}
}
